import { BoundField, ElementsField, Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import { fromInt, isNullish, Special, toAddress, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { requireStack } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayLength, firstElement, noteReading, isDense, newElements } from '../../vm/objects/arrays';
import {
  codeOf,
  functionArity,
  functionName,
  functionSource,
  hasOwnPrototype,
} from '../../vm/objects/functions';
import { adopt, field, newObjectOfKind, prototypeOf, setField, shapeOf } from '../../vm/objects/objects';
import { addProperty, findOwn, getWithoutCalling } from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import { Flag, Trait } from '../../vm/objects/shapes';
import { accessor, defineClass, link, method, type Library } from '../../vm/realm/library';
import { fromNumber, fromText, isCallable, isObject, join } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { plainLength } from '../iterator/iterators';
import { inheritsFrom } from '../object/object-prototype';
import { functionConstructor } from './function-constructors';
import hosted from './function.hosted.js';

/** The elements of a dense array or a list, to be a call's arguments. */
export function elementValues(vm: Machine, array: Value): Value[] {
  const length = arrayLength(vm, array);
  requireStack(vm, vm.sp + length);
  noteReading(vm, array, 0, length);
  const { words } = vm.heap;
  const values: Value[] = [];
  for (let slot = firstElement(vm, array), end = slot + length; slot < end; slot++) {
    values.push(words[slot] === Special.Hole ? Special.Undefined : words[slot]);
  }
  return values;
}

function apply(vm: Machine, args: Arguments): Value {
  const { self } = args;
  const list = args.at(1);
  if (isNullish(list) || !isCallable(vm, self)) return args.forward(self, args.at(0), []);
  if (!isObject(vm, list)) throw typeError('CreateListFromArrayLike called on non-object');
  const values = isDense(vm, list) ? elementValues(vm, list) : arrayLikeValues(vm, list);
  return values ? args.forward(self, args.at(0), values) : Special.Fallback;
}

/** Undefined if reading them takes the script's code. */
function arrayLikeValues(vm: Machine, object: Value): Value[] | undefined {
  const length = plainLength(vm, object);
  if (length === undefined) return undefined;
  requireStack(vm, vm.sp + length);
  const values: Value[] = [];
  for (let index = 0; index < length; index++) values.push(getWithoutCalling(vm, object, fromInt(index)));
  return values.includes(Special.Fallback) ? undefined : values;
}

/** The standard's CreateListFromArrayLike. A dense array will do as it is. */
function argumentList(vm: Machine, args: Arguments): Value {
  if (!isObject(vm, args.at(0))) throw typeError('CreateListFromArrayLike called on non-object');
  return isDense(vm, args.at(0)) ? args.at(0) : Special.Fallback;
}

/** (an array-like's `length`) -> that as an integer, if the stack has room for so many arguments. */
function argumentCount(vm: Machine, args: Arguments): Value {
  const count = Math.max(0, args.integer(0));
  requireStack(vm, vm.sp + count);
  return fromInt(count);
}

function bind(vm: Machine, args: Arguments): Value {
  const target = args.self;
  if (!isCallable(vm, target)) throw typeError('Bind must be called on a function');
  if (isProxy(vm, target)) return Special.Fallback;
  const { lengthKey, nameKey } = vm.realm;
  let length: Value;
  let name: Value;
  if (shapeOf(vm, target).traits & Trait.Bare) {
    length = fromInt(functionArity(vm, target));
    name = vm.atoms.intern(functionName(vm, target));
  } else {
    length = findOwn(vm, target, lengthKey) ? getWithoutCalling(vm, target, lengthKey) : fromInt(0);
    name = getWithoutCalling(vm, target, nameKey);
    if (length === Special.Fallback || name === Special.Fallback) return Special.Fallback;
  }
  return newBound(vm, target, args.at(0), args.from(1), prototypeOf(vm, target), length, name);
}

/** `prototype`, `length` and `name` are the target's, the last two of whatever type. */
function newBound(
  vm: Machine,
  target: Value,
  self: Value,
  values: Value[],
  prototype: Value,
  length: Value,
  name: Value,
): Value {
  const { heap, realm } = vm;
  const bound = newObjectOfKind(vm, Kind.Bound, prototype, 2);
  setField(vm, bound, BoundField.Target, target);
  setField(vm, bound, BoundField.This, self);
  if (values.length > 0) {
    const store = newElements(vm, values.length);
    heap.words.set(values, toAddress(store) + ElementsField.First);
    setField(vm, bound, BoundField.Arguments, store);
  }
  const arity = isNumber(heap, length) ? Math.trunc(numberOf(heap, length)) || 0 : 0;
  addProperty(
    vm,
    bound,
    realm.lengthKey,
    fromNumber(vm, Math.max(0, arity - values.length)),
    Flag.Configurable,
  );
  const prefix = vm.atoms.intern('bound ');
  addProperty(
    vm,
    bound,
    realm.nameKey,
    isString(heap, name) ? join(vm, prefix, name) : prefix,
    Flag.Configurable,
  );
  return adopt(vm, bound);
}

function toString(vm: Machine, { self }: Arguments): Value {
  if (!isCallable(vm, self))
    throw typeError("Function.prototype.toString requires that 'this' be a Function");
  return fromText(vm, functionSource(vm, self));
}

function instanceOf(vm: Machine, args: Arguments): Value {
  const { realm } = vm;
  const value = args.at(0);
  let target = args.at(1);
  if (!isObject(vm, target)) throw typeError("Right-hand side of 'instanceof' is not an object");
  for (; ; target = field(vm, target, BoundField.Target), vm.heap.work++) {
    const handler = getWithoutCalling(vm, target, realm.named('Symbol.hasInstance'));
    if (handler !== realm.named('Function.prototype.@@hasInstance')) return Special.Fallback;
    if (vm.heap.kindOfValue(target) !== Kind.Bound) break;
  }
  if (!isCallable(vm, target) || !isObject(vm, value)) return Special.False;
  const prototype = getWithoutCalling(vm, target, realm.prototypeKey);
  return prototype === Special.Fallback ? prototype : hasPrototype(vm, value, prototype);
}

function hasPrototype(vm: Machine, object: Value, prototype: Value): Value {
  if (isObject(vm, prototype)) return inheritsFrom(vm, object, prototype);
  throw typeError(`Function has non-object prototype '${describeValue(vm, prototype)}' in instanceof check`);
}

function boundTarget(vm: Machine, args: Arguments): Value {
  const callee = args.at(0);
  return vm.heap.kindOfValue(callee) === Kind.Bound
    ? field(vm, callee, BoundField.Target)
    : Special.Undefined;
}

/** Node shows a running sloppy function's caller and arguments. Here both are always null, as when it is idle. */
function readRestricted(vm: Machine, { self }: Arguments): Value {
  if (hasOwnPrototype(vm, self) && !codeOf(vm, self).code.isStrict) return Special.Null;
  throw typeError(
    "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the arguments objects for calls to them",
  );
}

export const functionLibrary: Library = {
  hosted,
  globals: { Function: link('Function') },
  intrinsics: {
    instanceOf,
    boundTarget,
    argumentCount,
    argumentList,
    hasPrototype: (vm, args) => hasPrototype(vm, args.at(0), args.at(1)),
    newBound: (vm, args) =>
      newBound(vm, args.at(0), args.at(1), elementValues(vm, args.at(2)), args.at(3), args.at(4), args.at(5)),
  },
  objects: defineClass('Function', {
    length: 1,
    native: functionConstructor(''),
    prototypeIs: { inherits: 'Object.prototype', function: { length: 0, native: () => Special.Undefined } },
    prototype: {
      arguments: accessor(readRestricted, readRestricted),
      caller: accessor(readRestricted, readRestricted),
      apply: method(2, apply, 'functionApply'),
      bind: method(1, bind, 'functionBind'),
      call: method(1, (_vm, args) => args.forward(args.self, args.at(0), args.from(1))),
      toString: method(0, toString),
      '@@hasInstance': { ...method(1, 'functionHasInstance'), flags: Flag.None },
    },
  }),
};
