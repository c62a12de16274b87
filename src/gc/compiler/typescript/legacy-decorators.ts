// The decorators of `experimentalDecorators`, which are called once their class is complete.
import type * as ast from 'acorn';
import { refuseDecorators, savedKey, takeDecorators } from './decorated';
import type { Lowering } from './lowering';
import { constructorMetadata, memberMetadata } from './metadata';
import type { NameScope } from './names';
import { at } from './nodes';
import {
  isThisParameter,
  membersOf,
  parametersOf,
  patternOf,
  type Class,
  type ClassField,
  type ClassMethod,
} from './syntax';

/** The class, and then its decorators: those of instance members, of static ones, and its own. */
export function legacyDecoration(
  node: ast.ClassDeclaration & Class,
  scope: NameScope,
  lowering: Lowering,
): ast.Statement[] {
  const { name } = node.id;
  const members = membersOf(node).filter((member) => member.type !== 'StaticBlock');
  const constructor = members.find(
    (member): member is ClassMethod => member.type === 'MethodDefinition' && member.kind === 'constructor',
  );
  const decorations = [false, true].flatMap((isStatic) =>
    members
      .filter((member) => member.static === isStatic && member !== constructor)
      .flatMap((member) => decorateMember(node, member, scope, lowering)),
  );
  const span = node.decorators?.[0] ?? node.id;
  const own = [...takeDecorators(node, lowering.text), ...parameterDecorators(constructor, lowering)];
  if (own.length === 0) return [node, ...decorations];

  // A decorator may replace the class, for the code inside it too. So the name is one variable, outside it.
  const [make, then] = [at(node), at(span)];
  const decorators = then.array([...own, ...constructorMetadata(node, constructor, lowering)]);
  node.body.body.unshift(make.staticBlock([make.statement(make.assign(make.id(name), make.this))]));
  return [
    make.declare('let', node.id),
    make.statement(make.assign(make.id(name), { ...node, type: 'ClassExpression', id: null })),
    ...decorations,
    then.statement(then.assign(then.id(name), then.support('decorateClass', decorators, then.id(name)))),
  ];
}

function decorateMember(
  node: ast.ClassDeclaration,
  member: ClassField | ClassMethod,
  scope: NameScope,
  lowering: Lowering,
): ast.Statement[] {
  const span = member.decorators?.[0] ?? member.key;
  const method = member.type === 'MethodDefinition' ? member : undefined;
  const decorators = [...takeDecorators(member, lowering.text), ...parameterDecorators(method, lowering)];
  if (decorators.length === 0) return [];
  if (member.key.type === 'PrivateIdentifier') throw refuseDecorators(span, 'on a private member');
  const make = at(span);
  const target = make.path(member.static ? [node.id.name] : [node.id.name, 'prototype']);
  const isErased = member.declare === true || member.abstract === true;
  const key = isErased && member.computed ? member.key : savedKey(member, scope)();
  const all = make.array([...decorators, ...memberMetadata(node, member, lowering)]);
  const hasDescriptor = make.literal(method !== undefined || member.accessor === true);
  return [make.statement(make.support('decorateMember', all, target, key, hasDescriptor))];
}

function parameterDecorators(method: ClassMethod | undefined, { text }: Lowering): ast.Expression[] {
  const parameters = method
    ? parametersOf(method.value).filter((parameter) => !isThisParameter(parameter))
    : [];
  return parameters.flatMap((parameter, index) =>
    takeDecorators(patternOf(parameter), text).map((decorator) =>
      at(decorator).support('decorateParameter', at(decorator).literal(index), decorator),
    ),
  );
}
