import { fromBoolean, Special } from '../../heap/values';
import { prototypeFor } from '../../vm/interpreter/arguments';
import { ScriptError, type ErrorType } from '../../vm/interpreter/signals';
import { append, newArray } from '../../vm/objects/arrays';
import { isConstructor } from '../../vm/objects/functions';
import { adopt } from '../../vm/objects/objects';
import { findOwn } from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import type { Library } from '../../vm/realm/library';
import { fromText, isObject, sameValue } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { NATIVE_ERROR_TYPES } from '../error/error';
import { convertsValue, createDataProperty } from '../object/descriptors';
import { arrayOfKeys, enumerableNames, isEnumerable } from '../object/enumeration';
import { unlessProxy } from '../object/internal-methods';
import { toObject } from '../primitives/wrappers';
import hosted from './operations.hosted.js';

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
    isSameValue: (vm, args) => fromBoolean(sameValue(vm, args.at(0), args.at(1))),
    enumerableKeys: unlessProxy((vm, args) => arrayOfKeys(vm, enumerableNames(vm, args.at(0)))),
    hasOwnKey: unlessProxy((vm, args) => fromBoolean(findOwn(vm, args.at(0), args.key(1)) !== undefined)),
    hasEnumerableKey: unlessProxy((vm, args) => fromBoolean(isEnumerable(vm, args.at(0), args.key(1)))),
    // An index stays a number, so equal keys are equal by `===`.
    toPropertyKey: (_vm, args) => args.key(0),
    newList: (vm) => newArray(vm),
    appendToList(vm, args) {
      append(vm, args.at(0), args.at(1));
      return Special.Undefined;
    },
    createDataProperty(vm, args) {
      const key = args.key(1);
      if (isProxy(vm, args.at(0)) || convertsValue(vm, args.at(0), key, args.at(2))) return Special.Fallback;
      createDataProperty(vm, args.at(0), key, args.at(2));
      return Special.Undefined;
    },
    throwError(_vm, args) {
      throw new ScriptError(errorType(args.text(0)), args.text(1));
    },
  },
};
