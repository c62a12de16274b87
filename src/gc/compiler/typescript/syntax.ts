// The nodes that the TypeScript plugin adds to ESTree, as far as they bear on what runs.
import type * as ast from 'acorn';
import { isNode } from '../scope-analysis';

export interface Decorator extends ast.Node {
  expression: ast.Expression;
}

export interface TypeAnnotation extends ast.Node {
  typeAnnotation: TypeNode;
}

/** Only decorator metadata looks inside a type. */
export interface TypeNode extends ast.Node {
  typeName?: EntityName;
  typeAnnotation?: TypeNode;
  elementType?: TypeNode;
  types?: TypeNode[];
  literal?: ast.Expression;
  operator?: string;
  asserts?: boolean;
  trueType?: TypeNode;
  falseType?: TypeNode;
}

export type EntityName =
  ast.Identifier | (ast.Node & { type: 'TSQualifiedName'; left: EntityName; right: ast.Identifier });

/** What any declaration, member or parameter may carry. */
export interface Modifiers {
  declare?: boolean;
  abstract?: boolean;
  accessor?: boolean;
  decorators?: Decorator[];
  typeAnnotation?: TypeAnnotation;
  returnType?: TypeAnnotation;
  typeParameters?: { params: { name: string | ast.Identifier }[] };
  importKind?: 'type' | 'value';
  exportKind?: 'type' | 'value';
}

/** `x as T`, `x satisfies T`, `x!`, `<T>x` or `x<T>`. */
export interface TypeWrapper extends ast.Node {
  expression: ast.Expression;
}

export interface EnumMember extends ast.Node {
  id: ast.Identifier | ast.Literal;
  initializer?: ast.Expression;
}

export interface EnumDeclaration extends ast.Node {
  type: 'TSEnumDeclaration';
  id: ast.Identifier;
  const?: boolean;
  members: EnumMember[];
}

/** `namespace A.B {}` has the declaration of `B` as the body of `A`. Only an ambient one has a string for a name. */
export interface NamespaceDeclaration extends ast.Node {
  type: 'TSModuleDeclaration';
  id: ast.Identifier;
  global?: boolean;
  body?: NamespaceDeclaration | (ast.Node & { type: 'TSModuleBlock'; body: Statement[] });
}

export interface ImportEquals extends ast.Node {
  type: 'TSImportEqualsDeclaration';
  id: ast.Identifier;
  isExport: boolean;
  moduleReference: EntityName | (ast.Node & { type: 'TSExternalModuleReference'; expression: ast.Literal });
}

interface ExportAssignment extends ast.Node {
  type: 'TSExportAssignment';
  expression: ast.Expression;
}

interface TypeDeclaration extends ast.Node {
  type:
    | 'TSInterfaceDeclaration'
    | 'TSTypeAliasDeclaration'
    | 'TSDeclareFunction'
    | 'TSNamespaceExportDeclaration';
  id: ast.Identifier | null;
}

export type PlainStatement = ast.Statement | ast.ModuleDeclaration;

export type Statement = Modifiers &
  (
    | PlainStatement
    | EnumDeclaration
    | NamespaceDeclaration
    | ImportEquals
    | ExportAssignment
    | TypeDeclaration
  );

interface ParameterProperty extends ast.Node {
  type: 'TSParameterProperty';
  parameter: ast.Pattern & Modifiers;
}

export type Parameter = (ast.Pattern & Modifiers) | ParameterProperty;

export type ClassField = ast.PropertyDefinition & Modifiers;
export type ClassMethod = ast.MethodDefinition & Modifiers & { value: Modifiers };
export type ClassMember = ClassField | ClassMethod | (ast.StaticBlock & Modifiers);
export type Class = ast.Class & Modifiers;

/** The properties of a node that hold nothing but types. */
export const TYPE_KEYS: ReadonlySet<string> = new Set([
  'typeAnnotation',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'returnType',
  'implements',
]);

const WRAPPERS: ReadonlySet<string> = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
]);

export function isTypeWrapper(node: ast.Node): node is TypeWrapper {
  return WRAPPERS.has(node.type);
}

/** The nodes directly below one, but for its types. */
export function childrenOf(node: ast.Node): ast.AnyNode[] {
  return Object.entries(node).flatMap(([key, value]) =>
    TYPE_KEYS.has(key) ? [] : [value].flat().filter(isNode),
  );
}

export function parametersOf(node: ast.Function): Parameter[] {
  return node.params;
}

export function patternOf(parameter: Parameter): ast.Pattern & Modifiers {
  return parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
}

export function isThisParameter(parameter: Parameter): boolean {
  return parameter.type === 'Identifier' && parameter.name === 'this';
}

/** Without index signatures, and without the signatures of overloads and abstract methods. */
export function membersOf(node: ast.Class): ClassMember[] {
  return node.body.body.filter((member) =>
    member.type === 'MethodDefinition' ? member.value.body : !member.type.startsWith('TS'),
  );
}

/** Whether it leaves nothing to run. The members of a `declare const enum` are values all the same. */
export function isTypeOnly(node: Statement): boolean {
  if (node.type === 'TSEnumDeclaration') return node.declare === true && !node.const;
  if (node.declare || node.importKind === 'type') return true;
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSNamespaceExportDeclaration':
      return true;
    case 'TSModuleDeclaration':
      return node.global === true || statementsOf(node).every(makesNoValue);
    case 'ExportNamedDeclaration':
      return node.declaration ? isTypeOnly(node.declaration) : node.exportKind === 'type';
    case 'ExportDefaultDeclaration':
      return /^TS(?:Interface|DeclareFunction)/.test(node.declaration.type);
    default:
      return node.exportKind === 'type';
  }
}

/** A namespace exists if it declares a value, even an ambient one. */
function makesNoValue(node: Statement): boolean {
  const inner: Statement = (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
  if (inner.type === 'TSImportEqualsDeclaration') return !inner.isExport;
  if (inner.type === 'TSModuleDeclaration') return statementsOf(inner).every(makesNoValue);
  return inner.type === 'TSInterfaceDeclaration' || inner.type === 'TSTypeAliasDeclaration';
}

export function statementsOf({ body }: NamespaceDeclaration): Statement[] {
  return body?.type === 'TSModuleBlock' ? body.body : body ? [body] : [];
}

/** The variables that a pattern binds. */
export function boundBy(pattern: ast.Pattern): ast.Identifier[] {
  const ids: ast.Identifier[] = [];
  const parts: (ast.Pattern | ast.AssignmentProperty | null)[] = [pattern];
  for (const part of parts) {
    if (part?.type === 'Identifier') ids.push(part);
    else if (part?.type === 'AssignmentPattern') parts.push(part.left);
    else if (part?.type === 'Property') parts.push(part.value);
    else if (part?.type === 'RestElement') parts.push(part.argument);
    else if (part?.type === 'ArrayPattern') part.elements.forEach((element) => parts.push(element));
    else if (part?.type === 'ObjectPattern') part.properties.forEach((property) => parts.push(property));
  }
  return ids;
}

/** The names that a statement gives to values or to types. */
export function declaredBy(node: Statement): ast.Identifier[] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => boundBy(id));
  return 'id' in node && node.id ? [node.id] : [];
}

/** Where the statements after `'use strict'` and its like begin. */
export function afterDirectives(statements: readonly PlainStatement[]): number {
  const index = statements.findIndex(
    (node) => node.type !== 'ExpressionStatement' || node.directive === undefined,
  );
  return index < 0 ? statements.length : index;
}
