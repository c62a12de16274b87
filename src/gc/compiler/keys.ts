import type * as ast from 'acorn';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { loadKnown } from './variables';

export type KeySyntax =
  /** Fit for a `key` operand. */
  | { readonly type: 'field'; readonly name: string }
  | { readonly type: 'index'; readonly name: string }
  | { readonly type: 'private'; readonly name: string }
  | { readonly type: 'computed'; readonly node: ast.Expression };

const MAX_ARRAY_INDEX = 2 ** 32 - 2;

function isArrayIndex(name: string): boolean {
  const index = Number(name) >>> 0;
  return index <= MAX_ARRAY_INDEX && String(index) === name;
}

export function keyOf(node: ast.Expression | ast.PrivateIdentifier, computed: boolean): KeySyntax {
  if (node.type === 'PrivateIdentifier') return { type: 'private', name: `#${node.name}` };
  if (node.type === 'Identifier' && !computed) return { type: 'field', name: node.name };
  if (node.type !== 'Literal' || node.regex) return { type: 'computed', node };
  const name = String(node.value);
  return { type: isArrayIndex(name) ? 'index' : 'field', name };
}

/** -> key, not yet converted if it is computed. */
export function pushKey(e: Emitter, key: KeySyntax): void {
  if (key.type === 'computed') e.value(key.node);
  else if (key.type === 'private') loadKnown(e, key.name);
  else e.constant(key.type === 'index' ? Number(key.name) : key.name);
}

/** -> key, with any conversion that the script could observe already done. */
export function pushConvertedKey(e: Emitter, key: KeySyntax): void {
  pushKey(e, key);
  if (key.type === 'computed') e.at(key.node).emit(Op.ToKey);
}
