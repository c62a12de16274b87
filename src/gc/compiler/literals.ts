import type * as ast from 'acorn';
import { enterScope, leaveScopeWithValue } from './blocks';
import type { Emitter } from './emitter';
import { keyOf, pushConvertedKey, type KeySyntax } from './keys';
import { Op } from './opcodes';
import { Define } from './runtime-calls';
import { isMethod } from './scope-analysis';
import { HOME } from './scopes';
import { firstCharacter, type Span } from './spans';
import { subjectOf } from './subjects';
import { initVariable } from './variables';

/** Longer lists are built one element at a time, which keeps frames small. */
export const MAX_STACKED_ELEMENTS = 256;

export type ListElement = ast.Expression | ast.SpreadElement | null;

export function emitLiteral(e: Emitter, node: ast.Literal): void {
  const { value } = node;
  e.at(node);
  if (node.regex) {
    e.constant(node.regex.pattern);
    e.constant(node.regex.flags);
    e.runtime('newRegExp', 2);
  } else if (typeof value === 'bigint') {
    e.constant(String(value));
    e.runtime('bigIntLiteral', 1);
  } else if (typeof value === 'string' || typeof value === 'number') e.constant(value);
  else if (typeof value === 'boolean') e.emit(value ? Op.PushTrue : Op.PushFalse);
  else e.emit(Op.PushNull);
}

export function emitTemplate(e: Emitter, node: ast.TemplateLiteral): void {
  const base = e.depth;
  const join = (): void => {
    if (e.top > base) e.at(node).emit(Op.Add);
  };
  node.quasis.forEach((quasi, index) => {
    const text = quasi.value.cooked ?? '';
    if (text !== '' || node.expressions.length === 0) {
      e.at(node).constant(text);
      join();
    }
    if (quasi.tail) return;
    e.value(node.expressions[index]);
    e.at(node.expressions[index]).emit(Op.ToText);
    join();
  });
}

export function emitArray(e: Emitter, node: ast.ArrayExpression): void {
  let stacked = 0;
  for (const element of node.elements) {
    if (element?.type === 'SpreadElement' || stacked === MAX_STACKED_ELEMENTS) break;
    pushElement(e, element);
    stacked++;
  }
  e.at(node).emit(Op.NewArray, stacked);
  appendElements(e, node.elements.slice(stacked), node);
}

function pushElement(e: Emitter, element: ast.Expression | null): void {
  if (element) e.value(element);
  else e.emit(Op.PushHoles, 1);
}

/** array -> array */
export function appendElements(e: Emitter, elements: readonly ListElement[], whole: Span): void {
  for (const element of elements) {
    if (element?.type === 'SpreadElement') {
      e.value(element.argument);
      e.at(element).about(subjectOf(element.argument)).runtime('appendAll', 2);
    } else {
      pushElement(e, element);
      e.at(whole).emit(Op.Append);
    }
  }
}

export function emitObject(e: Emitter, node: ast.ObjectExpression): void {
  const scope = e.analysis.scopes.get(node);
  const open = scope && enterScope(e, scope, firstCharacter(node));
  const own = node.properties.filter((property) => property.type === 'Property' && !setsPrototype(property));
  e.at(node).emit(Op.NewObject, own.length);
  const home = scope?.needed(HOME);
  if (home) {
    e.emit(Op.Dup);
    initVariable(e, home);
  }
  for (const property of node.properties) emitProperty(e, property);
  if (open) leaveScopeWithValue(e, open);
}

function setsPrototype(property: ast.Property): boolean {
  if (property.computed || property.shorthand || property.method || property.kind !== 'init') return false;
  const key = keyOf(property.key, false);
  return key.type === 'field' && key.name === '__proto__';
}

/** object -> object */
function emitProperty(e: Emitter, property: ast.Property | ast.SpreadElement): void {
  if (property.type === 'SpreadElement') {
    e.value(property.argument);
    e.at(property).runtime('copyProperties', 2);
  } else if (setsPrototype(property)) {
    e.value(property.value);
    e.at(property).runtime('setLiteralPrototype', 2);
  } else if (isMethod(property)) {
    defineMethod(e, property, property);
  } else {
    defineField(e, keyOf(property.key, property.computed), property.value, property);
  }
}

/** object -> object. `pushComputedKey` stands in for a key that was evaluated earlier. */
export function defineField(
  e: Emitter,
  key: KeySyntax,
  value: ast.Expression | null | undefined,
  at: Span,
  pushComputedKey?: () => void,
): void {
  if (pushComputedKey) pushComputedKey();
  else if (key.type !== 'field') pushConvertedKey(e, key);
  if (value) e.value(value, key.type === 'computed' ? { keySlot: e.top } : key.name);
  else e.emit(Op.PushUndefined);
  e.at(at);
  if (key.type === 'field') e.emitNamed(Op.DefineField, key.name);
  else defineMember(e, key.type === 'private' ? Define.Field : Define.Field | Define.Enumerable);
}

type Method = ast.MethodDefinition | (ast.Property & { value: ast.FunctionExpression });

/** object -> object. `source` is the method's own text. */
export function defineMethod(e: Emitter, method: Method, source: Span): void {
  const key = keyOf(method.key, method.computed);
  if (method.kind === 'init' && key.type === 'field') {
    pushMethod(e, method, source);
    return e.emitNamed(Op.DefineField, key.name);
  }
  pushConvertedKey(e, key);
  pushMethod(e, method, source);
  const enumerable = method.type === 'Property' ? Define.Enumerable : 0;
  defineMember(e.at(method), methodKind(method) | enumerable | (key.type === 'computed' ? Define.Named : 0));
}

/** -> function, named already unless its key is computed. */
export function pushMethod(e: Emitter, method: Method, source: Span): void {
  const key = keyOf(method.key, method.computed);
  const prefix = method.kind === 'get' || method.kind === 'set' ? `${method.kind} ` : '';
  e.closure(e.analysis.functions.of(method.value), key.type === 'computed' ? '' : prefix + key.name, source);
}

export function methodKind({ kind }: Method): Define {
  if (kind === 'get') return Define.Getter;
  return kind === 'set' ? Define.Setter : Define.Method;
}

/** object key value -> object */
export function defineMember(e: Emitter, flags: number): void {
  e.constant(flags);
  e.runtime('defineMember', 4);
}
