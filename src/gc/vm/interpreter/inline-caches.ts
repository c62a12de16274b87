import { ObjectField } from '../../heap/layout';
import { isString } from '../../heap/strings';
import { toAddress, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { field, isWatched, prototypeOf, shapeOf } from '../objects/objects';
import type { Property } from '../objects/properties';
import { Trait, type Shape } from '../objects/shapes';
import { isObject } from '../values/conversions';

/** The inline cache of a property instruction: its words, as offsets from the opcode. */
export const enum Cache {
  Key = 1,
  /** The receiver's shape, without which the rest means nothing. */
  Shape,
  /** A `Shape.offset`, or else a `CacheGuard`. */
  Offset,
  Guard,
  Epoch,
  /** For a read with a `CacheGuard`, the property's slot. For a write, the shape after adding, or 0. */
  Target,
  Words,
}

/**
 * What `Cache.Guard` must equal: the receiver's prototype, or the receiver itself. While it does, and the epoch has not
 * changed, the property is in the slot `Cache.Target`.
 */
export const enum CacheGuard {
  Prototype = 0,
  Self = 1,
}

/** Cached in place of a shape, for a method of any string. It never equals the word where an object has its shape. */
export const STRING_SHAPE = -(2 ** 30);

export function cacheRead(vm: Machine, receiver: Value, property: Property): void {
  if (isString(vm.heap, receiver)) return fill(vm, STRING_SHAPE, CacheGuard.Self, 0, property.slot);
  if (!isObject(vm, receiver)) return;
  const shape = shapeOf(vm, receiver);
  if (shape.traits & Trait.Dictionary) {
    if (isWatched(vm, receiver)) fill(vm, shape.word, CacheGuard.Self, receiver, property.slot);
  } else if (property.holder === receiver) {
    fill(vm, shape.word, offsetOf(property), 0, 0);
  } else {
    fill(vm, shape.word, CacheGuard.Prototype, prototypeOf(vm, receiver), property.slot);
  }
}

/** For a writable data property of the receiver itself. */
export function cacheWrite(vm: Machine, property: Property): void {
  const shape = shapeOf(vm, property.holder);
  if (!(shape.traits & Trait.Dictionary)) fill(vm, shape.word, offsetOf(property), 0, 0);
}

export function cacheAddition(vm: Machine, receiver: Value, before: Shape): void {
  const after = shapeOf(vm, receiver);
  if (after.parent === before)
    fill(vm, before.word, after.offset, field(vm, receiver, ObjectField.Prototype), after.word);
}

export function cacheGlobal(vm: Machine, property: Property): void {
  fill(vm, shapeOf(vm, property.holder).word, CacheGuard.Self, 0, property.slot);
}

function offsetOf({ holder, block, slot }: Property): number {
  return block === toAddress(holder) ? slot - block : block - slot;
}

function fill(vm: Machine, shape: number, offset: number, guard: Value, target: number): void {
  const { pc } = vm;
  const { code } = vm.program;
  code[pc + Cache.Shape] = shape;
  code[pc + Cache.Offset] = offset;
  code[pc + Cache.Guard] = guard;
  code[pc + Cache.Epoch] = vm.cacheEpoch;
  code[pc + Cache.Target] = target;
}
