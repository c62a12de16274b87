import { type ContentVisitor, NO_NODE } from '../../../graph';
import { Kind } from '../../heap/layout';
import { isString, readString } from '../../heap/strings';
import { isInt, isReference, toInt, toReference, type Address, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { storedProperties } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { isObject } from '../../vm/values/conversions';
import { fieldName, forEachField } from '../naming/fields';
import { preview } from '../naming/names';
import type { BlockNumbering } from './arena-scan';

const SEARCHED_STRING_LENGTH = 1000;

/** Tells a search what is in an object or a scope. The key of a text is the value itself. */
export function visitContents(
  vm: Machine,
  numbering: BlockNumbering,
  owner: Address,
  visitor: ContentVisitor,
): void {
  const kind = vm.heap.kindOf(owner);
  if (vm.heap.isCondemned(owner)) return;
  if (kind !== Kind.Scope) visitProperties(vm, owner, visitor);
  if (kind === Kind.Object || kind === Kind.Pair) return;
  forEachField(vm, owner, (block, slot) => {
    const value = vm.heap.words[slot];
    visitPrimitive(vm, value, visitor);
    const name = kind === Kind.Scope || kind === Kind.Map ? variableName(vm, owner, block, slot) : undefined;
    if (name === undefined) return;
    if (!isObject(vm, value)) visitor.variable(name, NO_NODE);
    else if (numbering.nodeOf(value) !== NO_NODE) visitor.variable(name, numbering.nodeOf(value));
  });
}

export function searchedText(vm: Machine, value: Value): string {
  const { heap } = vm;
  return isString(heap, value) ? `"${readString(heap, value, SEARCHED_STRING_LENGTH)}"` : preview(vm, value);
}

function visitProperties(vm: Machine, owner: Address, visitor: ContentVisitor): void {
  for (const { key, value, flags } of storedProperties(vm, toReference(owner))) {
    if (flags & Flag.Lazy) continue;
    visitPrimitive(vm, key, visitor);
    if (!(flags & Flag.Accessor)) visitPrimitive(vm, value, visitor);
  }
}

function visitPrimitive(vm: Machine, value: Value, visitor: ContentVisitor): void {
  if (isInt(value)) visitor.integer(toInt(value));
  else if (!isReference(value) || !isObject(vm, value)) visitor.text(value);
}

/** A Map's key names its value, as a variable does. */
function variableName(vm: Machine, owner: Address, block: Address, slot: Address): string | undefined {
  const { syntax, text } = fieldName(vm, owner, block, slot);
  if (syntax === 'variable') return text;
  return text.startsWith('get(') ? text.slice('get('.length, -1) : undefined;
}
