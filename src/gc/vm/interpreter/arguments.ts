import { contiguous, flatten } from '../../heap/strings';
import { isInt, Special, toInt, type Address, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { getWithoutCalling } from '../objects/properties';
import { isObject, toKey, toNumber, toString, toText, type Key } from '../values/conversions';
import { startCall } from './frames';
import type { Hint } from './signals';

/** In place of an argument's index: the `this` of a method call. */
export const SELF = -1;

/**
 * A native function's arguments, in place on the stack. The converting methods follow the standard, `valueOf`
 * and all: given an object they abandon the native, which runs again with the primitive in the object's place.
 */
export class Arguments {
  count = 0;
  /** The slot of the first argument. */
  first: Address = 0;
  self: Value = Special.Undefined;
  /** Undefined unless called with `new`. */
  newTarget: Value = Special.Undefined;
  resultSlot: Address = 0;

  constructor(private readonly vm: Machine) {}

  /** Undefined past the last one. */
  at(index: number): Value {
    return index < this.count ? this.vm.heap.words[this.first + index] : Special.Undefined;
  }

  from(index: number): Value[] {
    const values: Value[] = [];
    for (; index < this.count; index++) values.push(this.at(index));
    return values;
  }

  primitive(index: number, hint: Hint): Value {
    return index < this.count ? this.vm.primitiveAt(this.first + index, hint) : Special.Undefined;
  }

  number(index: number): number {
    const value = this.at(index);
    return isInt(value) ? toInt(value) : toNumber(this.vm, this.primitive(index, 'number'));
  }

  /** Truncated, with NaN as 0; it may be infinite. */
  integer(index: number, ifUndefined = 0): number {
    return this.at(index) === Special.Undefined ? ifUndefined : Math.trunc(this.number(index)) || 0;
  }

  /** A position within `length`, counted from the end when negative, as for `slice`. */
  position(index: number, length: number, ifUndefined = 0): number {
    const position = this.integer(index, ifUndefined);
    return position < 0 ? Math.max(0, length + position) : Math.min(position, length);
  }

  /** A host string, at a cost that grows with its length. */
  text(index: number): string {
    return toText(this.vm, this.primitive(index, 'string'));
  }

  /** A flat string, whose code units can be read in place. */
  string(index: number): Value {
    return flatten(this.vm.heap, toString(this.vm, this.primitive(index, 'string')));
  }

  /** A string whose code units are contiguous from `startOf`. Unlike `string`, this does not copy a long slice. */
  contiguous(index: number): Value {
    return contiguous(this.vm.heap, toString(this.vm, this.primitive(index, 'string')));
  }

  key(index: number): Key {
    return toKey(this.vm, this.primitive(index, 'string'));
  }

  /** Ends the native with a call, whose result is the native's. With `construct`, `self` is `new.target`. */
  forward(callee: Value, self: Value, values: ArrayLike<Value>, construct = false): Value {
    const { vm, resultSlot } = this;
    vm.sp = resultSlot;
    startCall(vm, callee, self, values, resultSlot, resultSlot + 1, construct);
    return Special.Forwarded;
  }
}

/**
 * Thrown when reading `new.target.prototype` would run the script's code. `calls.ts` reads it by a self-hosted call,
 * replaces `new.target` with a plain object that has the result, and runs the instruction again.
 */
export class NeedsPrototype extends Error {
  constructor(readonly newTarget: Value) {
    super('A prototype must be read first.');
  }
}

/** What an object made for `newTarget` inherits from: its `prototype`, or else the named intrinsic. */
export function prototypeFor(vm: Machine, newTarget: Value, fallback: string): Value {
  const prototype = isObject(vm, newTarget)
    ? getWithoutCalling(vm, newTarget, vm.realm.prototypeKey)
    : newTarget;
  if (prototype === Special.Fallback) throw new NeedsPrototype(newTarget);
  return isObject(vm, prototype) ? prototype : vm.realm.named(fallback);
}
