import { Kind } from '../heap/layout';
import { isString } from '../heap/strings';
import { Special, type Value } from '../heap/values';
import { prototypeFor, type Arguments } from '../vm/arguments';
import { fromText, isCallable, isObject, toString, toText } from '../vm/conversions';
import { describeValue } from '../vm/describe';
import { callerName, newError, settleStack, stackText } from '../vm/errors';
import { Slot, stackTrace } from '../vm/frames';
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
} from '../vm/library';
import type { Machine } from '../vm/machine';
import { prototypeOf } from '../vm/objects';
import { addProperty, getWithoutCalling } from '../vm/properties';
import { Flag } from '../vm/shapes';
import { typeError, type ErrorType } from '../vm/signals';
import { defineOwn } from './descriptors';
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

function getStack(vm: Machine, { self }: Arguments): Value {
  for (let object = self; isObject(vm, object); object = prototypeOf(vm, object), vm.heap.work++) {
    if (vm.heap.kindOfValue(object) !== Kind.Error) continue;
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
  const text = (name: string, otherwise: string): string => {
    const value = getWithoutCalling(vm, object, vm.realm.key(name));
    return isString(vm.heap, value) ? toText(vm, value) : otherwise;
  };
  // The call of the function given second is left out, with all the calls inside it.
  let hidden = isCallable(vm, args.at(1));
  const sites = stackTrace(vm, ({ fp }) => {
    const skip = hidden;
    if (vm.heap.words[fp + Slot.Callee] === args.at(1)) hidden = false;
    return skip;
  });
  const lines = sites.map((site) => {
    const { file, line, column } = vm.program.locate(site) ?? {};
    const name = callerName(vm, site);
    return name ? `\n    at ${name} (${file}:${line}:${column})` : `\n    at ${file}:${line}:${column}`;
  });
  const headline = [text('name', 'Error'), text('message', '')].filter(Boolean).join(': ');
  return defineStack(vm, object, fromText(vm, headline + lines.join('')));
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
    ['Error', 'AggregateError', ...NATIVE_ERROR_TYPES].map((name) => [name, link(name)]),
  ),
  intrinsics: { addErrorProperty },
  objects: {
    ErrorInstance: { members: { stack: accessor(getStack, setStack) } },
    ...defineClass('Error', {
      length: 1,
      native: constructorOf('Error'),
      statics: {
        captureStackTrace: method(2, captureStackTrace),
        stackTraceLimit: constant(10, Flag.Ordinary),
      },
      prototype: { ...prototypeMembers('Error'), toString: method(0, 'errorToString') },
    }),
    ...defineSubtype('AggregateError', 2, constructAggregate),
    ...Object.fromEntries(
      NATIVE_ERROR_TYPES.flatMap((type) => Object.entries(defineSubtype(type, 1, constructorOf(type)))),
    ),
  },
};
