import { fromBoolean, Special } from '../heap/values';
import { prototypeFor } from '../vm/arguments';
import { append, arrayOf, newArray } from '../vm/arrays';
import { fromText, isObject } from '../vm/conversions';
import { describeValue } from '../vm/describe';
import { isConstructor } from '../vm/functions';
import type { Library } from '../vm/library';
import { adopt } from '../vm/objects';
import { findOwn, ownKeys } from '../vm/properties';
import { ScriptError, type ErrorType } from '../vm/signals';
import { createDataProperty } from './descriptors';
import { arrayOfKeys, enumerableNames, isEnumerable } from './enumeration';
import { NATIVE_ERROR_TYPES } from './error';
import hosted from './operations.hosted.js';
import { toObject } from './wrappers';

function errorType(name: string): ErrorType {
  return NATIVE_ERROR_TYPES.find((type) => type === name) ?? 'Error';
}

/** The standard's abstract operations, for self-hosted code to call as `$name(...)`. */
export const operationLibrary: Library = {
  hosted,
  intrinsics: {
    adopt: (vm, args) => adopt(vm, args.at(0)),
    describe: (vm, args) => fromText(vm, describeValue(vm, args.at(0))),
    isObject: (vm, args) => fromBoolean(isObject(vm, args.at(0))),
    isConstructor: (vm, args) => fromBoolean(isConstructor(vm, args.at(0))),
    toObject: (vm, args) => toObject(vm, args.at(0)),
    prototypeFor: (vm, args) => prototypeFor(vm, args.at(0), args.text(1)),
    enumerableKeys: (vm, args) => arrayOfKeys(vm, enumerableNames(vm, args.at(0))),
    hasOwnKey: (vm, args) => fromBoolean(findOwn(vm, args.at(0), args.key(1)) !== undefined),
    hasEnumerableKey: (vm, args) => fromBoolean(isEnumerable(vm, args.at(0), args.key(1))),
    // In these two an index stays a number, so equal keys are equal by `===`.
    toPropertyKey: (_vm, args) => args.key(0),
    ownPropertyKeys: (vm, args) => arrayOf(vm, ownKeys(vm, args.at(0))),
    newList: (vm) => newArray(vm),
    appendToList(vm, args) {
      append(vm, args.at(0), args.at(1));
      return Special.Undefined;
    },
    createDataProperty(vm, args) {
      createDataProperty(vm, args.at(0), args.key(1), args.at(2));
      return Special.Undefined;
    },
    throwError(_vm, args) {
      throw new ScriptError(errorType(args.text(0)), args.text(1));
    },
  },
};
