import type * as ast from 'acorn';
import { addToConstructor } from './constructors';
import { afterSpace, savedKey } from './decorated';
import { legacyDecoration } from './legacy-decorators';
import type { Lowering } from './lowering';
import type { NameScope } from './names';
import { at } from './nodes';
import { decorateMembers, withClassDecorators } from './standard-decorators';
import {
  boundBy,
  membersOf,
  parametersOf,
  patternOf,
  type Class,
  type ClassField,
  type ClassMember,
  type ClassMethod,
} from './syntax';

const MODIFIER = /(?:public|private|protected|override)\b/y;

/** A declaration, and what applies the decorators that need statements around it. */
export function lowerClassDeclaration(
  node: ast.ClassDeclaration & Class,
  scope: NameScope,
  lowering: Lowering,
): ast.Statement[] {
  if (lowering.options.experimentalDecorators) return legacyDecoration(node, scope, lowering);
  return node.decorators?.length ? withClassDecorators(node, scope, lowering) : [node];
}

/** Leaves a class with only the members that JavaScript has. */
export function lowerMembers(node: Class, scope: NameScope, lowering: Lowering): void {
  const { text, options } = lowering;
  const isDefined = options.useDefineForClassFields ?? true;
  const written = membersOf(node).filter((member) => !member.declare && !member.abstract);
  const decorated = options.experimentalDecorators
    ? undefined
    : decorateMembers(node, written, scope, lowering);
  const members = (decorated?.members ?? written).flatMap((member) =>
    member.type === 'PropertyDefinition' && member.accessor ? autoAccessor(member, scope) : [member],
  );
  for (const member of members) if (member.type === 'MethodDefinition') skipModifiers(member, text);

  const constructor = members.find(
    (member): member is ClassMethod => member.type === 'MethodDefinition' && member.kind === 'constructor',
  );
  const properties = constructor ? takeParameterProperties(constructor.value) : [];
  const stores = properties.map(({ store }) => store);
  const fields: ast.Statement[] = [];
  node.body.body = isDefined
    ? [...properties.map(({ field }) => field), ...members]
    : members.flatMap((member) =>
        member.type === 'PropertyDefinition' ? assignedField(member, fields, scope) : [member],
      );
  addToConstructor(node, constructor, [...stores, ...fields, ...(decorated?.pending ?? [])]);
}

/** The compiler takes a method to start at its `static`, or else at what a JavaScript method starts with. */
function skipModifiers(method: ClassMethod, text: string): void {
  for (MODIFIER.lastIndex = method.start; method.start < method.key.start && MODIFIER.test(text);)
    MODIFIER.lastIndex = method.start = afterSpace(text, MODIFIER.lastIndex);
}

function takeParameterProperties(constructor: ast.Function): { field: ClassField; store: ast.Statement }[] {
  const parameters = parametersOf(constructor);
  constructor.params = parameters.map(patternOf);
  return parameters.flatMap((parameter) => {
    if (parameter.type !== 'TSParameterProperty') return [];
    const [{ name, start }] = boundBy(parameter.parameter);
    const make = at(parameter);
    // The compiler tells by position whether a parameter is read before it has its value.
    const value = at({ start: parameter.end, end: parameter.end }).id(name);
    const field = make.field(at({ start, end: start + name.length }).id(name));
    return [{ field, store: make.statement(make.assign(make.member(make.this, name), value)) }];
  });
}

/** Without `useDefineForClassFields`, a field is only an assignment, and one with no value is nothing at all. */
function assignedField(field: ClassField, stores: ast.Statement[], scope: NameScope): ClassMember[] {
  const { key, value } = field;
  const make = at(field);
  if (field.decorators) return [field];
  if (key.type === 'PrivateIdentifier') {
    if (field.static || !value) return [field];
    stores.push(make.statement(make.assign(make.member(make.this, { ...key }), value)));
    return [{ ...field, value: null }];
  }
  const name = !field.computed && key.type === 'Identifier' ? key.name : savedKey(field, scope)();
  const saving =
    field.key === key || field.key.type === 'PrivateIdentifier'
      ? []
      : [make.staticBlock([make.statement(field.key)])];
  if (!value) return saving;
  const store = make.statement(make.assign(make.member(make.this, name), value));
  if (field.static) return [...saving, make.staticBlock([store])];
  stores.push(store);
  return saving;
}

/** `accessor x` is a getter and a setter for a private field. */
function autoAccessor(field: ClassField, scope: NameScope): ClassMember[] {
  const make = at(field);
  const { key: written, computed } = field;
  const again = savedKey(field, scope);
  const name = `${written.type === 'Identifier' || written.type === 'PrivateIdentifier' ? written.name : ''} accessor@${field.start}`;
  const storage = (): ast.PrivateIdentifier => ({
    type: 'PrivateIdentifier',
    name,
    start: written.start,
    end: written.end,
  });
  // A subclass inherits a static accessor, but not its storage.
  const owner = field.static ? scope.temporary() : undefined;
  const slot = (): ast.MemberExpression => make.member(owner ? make.id(owner) : make.this, storage());
  const flags = { computed, static: field.static };
  const getter = make.function([], [make.return(slot())]);
  const setter = make.function([make.id('value')], [make.statement(make.assign(slot(), make.id('value')))]);
  return [
    ...(owner ? [make.staticBlock([make.statement(make.assign(make.id(owner), make.this))])] : []),
    { ...field, key: storage(), computed: false, accessor: false },
    { ...make.method('get', field.key, getter), ...flags },
    { ...make.method('set', computed ? again() : { ...written }, setter), ...flags },
  ];
}
