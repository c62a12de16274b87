import { ContentField, Kind } from '../../heap/layout';
import { fromBoolean, Special, type Site, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { FrameSlot, stackTrace } from '../../vm/interpreter/frames';
import { typeError, type ErrorType } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import {
  formatStack,
  isStackSettled,
  newError,
  newTrace,
  settleStack,
  sitesOfError,
  stackText,
} from '../../vm/objects/errors';
import { prototypeOf, setField } from '../../vm/objects/objects';
import { addProperty, defineProperty, getWithoutCalling } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import {
  accessor,
  constant,
  defineClass,
  link,
  method,
  type Library,
  type Members,
  type Native,
  type ObjectDefinition,
} from '../../vm/realm/library';
import { fromText, isCallable, isObject, toString } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { defineOwn } from '../object/descriptors';
import { newCallSites, wantsCallSites } from './call-sites';
import hosted from './error.hosted.js';

export const NATIVE_ERROR_TYPES: readonly ErrorType[] = [
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
];

function createError(vm: Machine, args: Arguments, type: string, messageIndex: number): Value {
  const prototype = prototypeFor(vm, args.newTarget, `${type}.prototype`);
  const message = args.primitive(messageIndex, 'string');
  return newError(vm, prototype, message === Special.Undefined ? message : toString(vm, message));
}

function constructorOf(type: ErrorType): Native {
  return (vm, args) => {
    const error = createError(vm, args, type, 0);
    if (!isObject(vm, args.at(1))) return error;
    return args.forward(vm.realm.named('errorInstallCause'), Special.Undefined, [error, args.at(1)]);
  };
}

function constructAggregate(vm: Machine, args: Arguments): Value {
  const error = createError(vm, args, 'AggregateError', 1);
  return args.forward(vm.realm.named('errorAggregate'), Special.Undefined, [error, args.at(2), args.at(0)]);
}

/** (error, suppressed, message) */
function constructSuppressed(vm: Machine, args: Arguments): Value {
  const error = createError(vm, args, 'SuppressedError', 2);
  addProperty(vm, error, vm.realm.key('error'), args.at(0), Flag.Hidden);
  addProperty(vm, error, vm.realm.key('suppressed'), args.at(1), Flag.Hidden);
  return error;
}

/** Ends a native by having the script's `prepareStackTrace` make the object's `stack`. */
function prepareStack(
  vm: Machine,
  args: Arguments,
  object: Value,
  sites: readonly Site[],
  isRead: boolean,
): Value {
  const values = [object, newCallSites(vm, sites), fromBoolean(isRead)];
  return args.forward(vm.realm.named('prepareStack'), Special.Undefined, values);
}

function getStack(vm: Machine, args: Arguments): Value {
  for (let object = args.self; isObject(vm, object); object = prototypeOf(vm, object), vm.heap.work++) {
    if (vm.heap.kindOfValue(object) !== Kind.Error) continue;
    if (!isStackSettled(vm, object) && wantsCallSites(vm))
      return prepareStack(vm, args, object, sitesOfError(vm, object), true);
    settleStack(vm, object);
    return fromText(vm, stackText(vm, object));
  }
  return Special.Undefined;
}

function defineStack(vm: Machine, object: Value, value: Value): Value {
  defineOwn(vm, object, vm.realm.key('stack'), {
    value,
    writable: true,
    enumerable: false,
    configurable: true,
  });
  return Special.Undefined;
}

function setStack(vm: Machine, args: Arguments): Value {
  return isObject(vm, args.self) ? defineStack(vm, args.self, args.at(0)) : Special.Undefined;
}

function captureStackTrace(vm: Machine, args: Arguments): Value {
  const object = args.at(0);
  if (!isObject(vm, object)) throw typeError(`Invalid argument ${describeValue(vm, object)}`);
  // The call of the function given second is left out, with all the calls inside it.
  let hidden = isCallable(vm, args.at(1));
  const sites = stackTrace(vm, ({ fp }) => {
    const skip = hidden;
    if (vm.heap.words[fp + FrameSlot.Callee] === args.at(1)) hidden = false;
    return skip;
  });
  const read = (name: string): Value => getWithoutCalling(vm, object, vm.realm.key(name));
  if (vm.heap.kindOfValue(object) !== Kind.Error) {
    if (wantsCallSites(vm)) return prepareStack(vm, args, object, sites, false);
    return defineStack(vm, object, fromText(vm, formatStack(vm, read('name'), read('message'), sites)));
  }
  const trace = newTrace(vm, sites);
  const key = vm.realm.key('stack');
  // This throws if the error is frozen or sealed.
  defineOwn(vm, object, key, { configurable: true });
  defineProperty(vm, object, key, vm.realm.named('ErrorInstance.stack'), Flag.Accessor | Flag.Configurable);
  setField(vm, object, ContentField.Content, trace);
  return Special.Undefined;
}

/** (error, name, value). The error is still being made, so nothing can refuse the property. */
function addErrorProperty(vm: Machine, args: Arguments): Value {
  addProperty(vm, args.at(0), args.key(1), args.at(2), Flag.Hidden);
  return Special.Undefined;
}

function prototypeMembers(name: string): Members {
  return { name: constant(name, Flag.Hidden), message: constant('', Flag.Hidden) };
}

function defineSubtype(name: string, length: number, native: Native): Record<string, ObjectDefinition> {
  return defineClass(name, { length, native, parent: 'Error', prototype: prototypeMembers(name) });
}

export const errorLibrary: Library = {
  hosted,
  globals: Object.fromEntries(
    ['Error', 'AggregateError', 'SuppressedError', ...NATIVE_ERROR_TYPES].map((name) => [name, link(name)]),
  ),
  intrinsics: { addErrorProperty },
  objects: {
    ErrorInstance: { members: { stack: accessor(getStack, setStack) } },
    ...defineClass('Error', {
      length: 1,
      native: constructorOf('Error'),
      statics: {
        captureStackTrace: method(2, captureStackTrace),
        isError: method(1, (vm, args) => fromBoolean(vm.heap.kindOfValue(args.at(0)) === Kind.Error)),
        prepareStackTrace: method(2, 'formatCallSites'),
        stackTraceLimit: constant(10, Flag.Ordinary),
      },
      prototype: { ...prototypeMembers('Error'), toString: method(0, 'errorToString') },
    }),
    ...defineSubtype('AggregateError', 2, constructAggregate),
    ...defineSubtype('SuppressedError', 3, constructSuppressed),
    ...Object.fromEntries(
      NATIVE_ERROR_TYPES.flatMap((type) => Object.entries(defineSubtype(type, 1, constructorOf(type)))),
    ),
  },
};
