import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, setPrototype } from '../../vm/objects/objects';
import { typeOf } from '../../vm/values/conversions';
import { toObject } from './wrappers';

type WrapperClass = 'String' | 'Number' | 'Boolean' | 'BigInt';

/** The result of `Number(x)`, or of `new Number(x)`. */
export function wrapIfConstructing(
  vm: Machine,
  args: Arguments,
  name: WrapperClass,
  primitive: Value,
): Value {
  if (args.newTarget === Special.Undefined) return primitive;
  const wrapper = toObject(vm, primitive);
  setPrototype(vm, wrapper, prototypeFor(vm, args.newTarget, `${name}.prototype`));
  return adopt(vm, wrapper);
}

export function unwrap(vm: Machine, value: Value): Value {
  return vm.heap.kindOfValue(value) === Kind.Wrapper ? contentOf(vm, value) : value;
}

/** The primitive that a method of that class was called on. */
export function thisPrimitive(vm: Machine, args: Arguments, name: WrapperClass, method: string): Value {
  const value = unwrap(vm, args.self);
  if (typeOf(vm, value) === name.toLowerCase()) return value;
  throw typeError(`${name}.prototype.${method} requires that 'this' be a ${name}`);
}
