// The decorators of TypeScript 5, which are called while their class is being defined.
import type * as ast from 'acorn';
import { refuseDecorators, savedKey, takeDecorators } from './decorated';
import type { Lowering } from './lowering';
import type { NameScope } from './names';
import { at, type Nodes } from './nodes';
import {
  parametersOf,
  patternOf,
  type Class,
  type ClassField,
  type ClassMember,
  type ClassMethod,
} from './syntax';

/** The lists of `addInitializer` that are not one field's own. A field's is named by its index. */
type Stage = 'instance' | 'static' | 'class' | number;

interface Decorated {
  readonly members: ClassMember[];
  /** What is left for the constructor to run, after the last field. */
  readonly pending: ast.Statement[];
}

/** A decorator may replace the class, for the code inside it too. So the name is one variable, outside it. */
export function withClassDecorators(
  node: ast.ClassDeclaration & Class,
  scope: NameScope,
  lowering: Lowering,
): ast.Statement[] {
  const { name } = node.id;
  const state = scope.temporary();
  const decorators = takeDecorators(node, lowering.text);
  const make = at(node);
  const definition: ast.ClassExpression = { ...node, type: 'ClassExpression', id: null };
  lowering.decoratedClasses.set(definition, { name, state });
  const steps = make.sequence(
    make.assign(make.id(state), make.array(decorators)),
    make.assign(make.id(name), definition),
    make.assign(make.id(name), make.member(make.id(state), 'value')),
  );
  return [make.declare('let', node.id), make.statement(steps)];
}

/** Undefined if the class has no decorators at all. */
export function decorateMembers(
  node: Class,
  members: readonly ClassMember[],
  scope: NameScope,
  lowering: Lowering,
): Decorated | undefined {
  if (node.decorators?.length) throw refuseDecorators(node.decorators[0], 'on a class expression');
  for (const member of members) if (member.type === 'MethodDefinition') refuseParameterDecorators(member);
  const own = lowering.decoratedClasses.get(node);
  if (!own && !members.some(({ decorators }) => decorators?.length)) return undefined;

  const state = own?.state ?? scope.temporary();
  const run = (make: Nodes, stage: Stage): ast.Expression =>
    make.support('runInitializers', make.id(state), make.literal(stage), make.this);
  const head = at({ start: node.start, end: node.body.start + 1 });
  const descriptions: ast.Expression[] = [];
  const lowered: ClassMember[] = [];
  let pending: Stage | undefined = 'instance';
  for (const member of members) {
    lowered.push(member);
    if (member.type === 'StaticBlock') continue;
    const index = member.decorators?.length
      ? descriptions.push(describe(member, scope, lowering)) - 1
      : undefined;
    if (member.type !== 'PropertyDefinition') continue;
    const make = at(member);
    if (index !== undefined)
      member.value = make.support(
        'initialValue',
        make.id(state),
        make.literal(index),
        make.this,
        member.value ?? make.undefined,
      );
    if (member.static) {
      if (index !== undefined) lowered.push(make.staticBlock([make.statement(run(make, index))]));
    } else if (member.value || lowering.options.useDefineForClassFields !== false) {
      // The initialisers that one field's decorators added run just before the next field's value is computed.
      if (pending !== undefined)
        member.value = make.sequence(run(make, pending), member.value ?? make.undefined);
      pending = index;
    }
  }

  const classDecorators = own ? head.id(state) : head.array([]);
  const applied = head.support('applyDecorators', head.this, classDecorators, head.array(descriptions));
  const steps = head.sequence(
    head.assign(head.id(state), applied),
    ...(own ? [head.assign(head.id(own.name), head.member(head.id(state), 'value'))] : []),
    run(head, 'static'),
  );
  return {
    members: [
      head.staticBlock([head.statement(steps)]),
      ...lowered,
      head.staticBlock([head.statement(run(head, 'class'))]),
    ],
    pending: pending === undefined ? [] : [head.statement(run(head, pending))],
  };
}

/** What `applyDecorators` is told of a member. */
function describe(member: ClassField | ClassMethod, scope: NameScope, { text }: Lowering): ast.Expression {
  const { key } = member;
  const kind = kindOf(member);
  const span = member.decorators?.[0] ?? key;
  if (key.type === 'PrivateIdentifier' && kind !== 'field')
    throw refuseDecorators(span, `on a private ${kind}`);
  const make = at(span);
  return make.object([
    make.property('kind', make.literal(kind)),
    make.property('name', savedKey(member, scope)()),
    make.property('isStatic', make.literal(member.static)),
    make.property('decorators', make.array(takeDecorators(member, text))),
    make.property(
      'privateAccess',
      key.type === 'PrivateIdentifier' ? privateAccess(make, key) : make.undefined,
    ),
  ]);
}

function kindOf(member: ClassField | ClassMethod): string {
  if (member.type === 'PropertyDefinition') return member.accessor ? 'accessor' : 'field';
  return member.kind === 'get' ? 'getter' : member.kind === 'set' ? 'setter' : 'method';
}

function privateAccess(make: Nodes, key: ast.PrivateIdentifier): ast.Expression {
  const object = (): ast.Identifier => make.id('object');
  const slot = (): ast.MemberExpression => make.member(object(), { ...key });
  const store = make.unary('void', make.assign(slot(), make.id('value')));
  return make.object([
    make.property('has', make.arrow([object()], make.binary({ ...key }, 'in', object()))),
    make.property('get', make.arrow([object()], slot())),
    make.property('set', make.arrow([object(), make.id('value')], store)),
  ]);
}

function refuseParameterDecorators({ value }: ClassMethod): void {
  for (const parameter of parametersOf(value)) {
    const [decorator] = patternOf(parameter).decorators ?? [];
    if (decorator)
      throw refuseDecorators(decorator, 'on a parameter, unless tsconfig.json sets "experimentalDecorators"');
  }
}
