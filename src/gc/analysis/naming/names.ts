import { displayName, NodeKind } from '../../../graph';
import { clipped, printable } from '../../../text';
import { bigIntOf, isBigInt } from '../../heap/bigints';
import type { Heap } from '../../heap/heap';
import { Kind, KIND_NAMES, ScopeField } from '../../heap/layout';
import { numberOf } from '../../heap/numbers';
import { isString, readString, stringLength } from '../../heap/strings';
import { isReference, Special, toAddress, toReference, type Address, type Value } from '../../heap/values';
import { isCoroutine } from '../../vm/interpreter/coroutines';
import type { Machine } from '../../vm/machine';
import { isClass } from '../../vm/objects/functions';
import { isObject, isSymbol, keyText, toText } from '../../vm/values/conversions';
import { constructorName, nameOfFunction, nameOfOwnConstructor } from '../../vm/values/describe';
import { coroutineName } from './suspended-calls';

const PREVIEW_LENGTH = 40;
const MAX_TYPE_LENGTH = 200;
const NAMED_BY_KIND = new Set([
  Kind.Pair,
  Kind.Iterator,
  Kind.RegExpIterator,
  Kind.IteratorHelper,
  Kind.Arguments,
  Kind.Proxy,
  Kind.CallableProxy,
]);

/** A string, a boxed number or a backing store, which people think of as part of whatever holds it. */
export function isPart(heap: Heap, block: Address): boolean {
  return heap.kindOf(block) < Kind.Scope;
}

export function nodeKindOf(heap: Heap, block: Address): NodeKind {
  const kind = heap.kindOf(block);
  if (kind > Kind.Scope) return heap.isScriptObject(block) ? NodeKind.Object : NodeKind.Internal;
  if (kind === Kind.Scope) return NodeKind.Scope;
  return kind <= Kind.Number || kind === Kind.Rope || kind === Kind.Symbol ? NodeKind.Value : NodeKind.Store;
}

/** What sort of thing a block is, in the script's names: `Node`, `Array`, `closure onTick`, `scope of f`. */
export function typeNameOf(vm: Machine, block: Address): string {
  return printable(clipped(rawTypeName(vm, block), MAX_TYPE_LENGTH));
}

function rawTypeName(vm: Machine, block: Address): string {
  const kind = vm.heap.kindOf(block);
  const object = toReference(block);
  if (vm.heap.isCondemned(block)) return KIND_NAMES[kind];
  if (kind === Kind.Scope) {
    const { owner } = vm.program.scopes[vm.heap.words[block + ScopeField.Layout]];
    return owner && !owner.startsWith('%') ? `scope of ${owner}` : 'scope';
  }
  if (isCoroutine(kind)) return coroutineName(vm, block);
  if (NAMED_BY_KIND.has(kind)) return KIND_NAMES[kind];
  if (kind >= Kind.FirstCallable) {
    const name = nameOfFunction(vm, object);
    if (name.startsWith('%')) return 'field initialiser';
    return `${isClass(vm, object) ? 'class' : kind === Kind.Closure ? 'closure' : 'function'} ${name}`.trim();
  }
  if (kind < Kind.FirstObject) return KIND_NAMES[kind];
  const prototypeOf = kind === Kind.Object ? nameOfOwnConstructor(vm, object) : '';
  return prototypeOf
    ? `${prototypeOf}.prototype`
    : (constructorName(vm, object) ?? (kind === Kind.Object ? 'Object' : KIND_NAMES[kind]));
}

export function labelOf(heap: Heap, block: Address): string | undefined {
  const label = heap.instruments.labels.get(block);
  return label && printable(label);
}

/** Its label, or else its type and id: `Node #12`. */
export function nameOf(vm: Machine, block: Address): string {
  const id = vm.heap.inArena(block) ? vm.heap.instruments.provenance?.idOf(block) : 0;
  return displayName(labelOf(vm.heap, block), typeNameOf(vm, block), id ?? 0);
}

/** A few characters that stand for a value. */
export function preview(vm: Machine, value: Value): string {
  const { heap } = vm;
  if (value === Special.Hole) return '(unset)';
  if (isReference(value) && heap.isCondemned(toAddress(value))) return nameOf(vm, toAddress(value));
  if (isString(heap, value)) {
    const cut = stringLength(heap, value) > PREVIEW_LENGTH ? '…' : '';
    return printable(JSON.stringify(readString(heap, value, PREVIEW_LENGTH) + cut));
  }
  if (isSymbol(vm, value)) return printable(keyText(vm, value).slice(0, PREVIEW_LENGTH));
  if (heap.kindOfValue(value) === Kind.Number && Object.is(numberOf(heap, value), -0)) return '-0';
  // Writing out a large one takes time that grows with the square of its size.
  if (isBigInt(heap, value))
    return heap.sizeOf(toAddress(value)) <= 8 ? `${bigIntOf(heap, value)}n` : '(a large bigint)';
  const named = isObject(vm, value) || (isReference(value) && heap.kindOfValue(value) !== Kind.Number);
  return named ? nameOf(vm, toAddress(value)) : toText(vm, value);
}
