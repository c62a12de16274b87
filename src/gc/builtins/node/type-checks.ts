import { IteratorField, IteratorMode, Kind } from '../../heap/layout';
import { fromBoolean, toInt, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { codeOf } from '../../vm/objects/functions';
import { contentOf, field } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { elementTypeOf, isTypedArray } from '../../vm/objects/typed-arrays';
import { method, type Library } from '../../vm/realm/library';
import { typeOf } from '../../vm/values/conversions';

// Node's `util.types`. Each looks at the block's kind, which no prototype or tag can change.

type Check = (vm: Machine, value: Value) => boolean;

const TYPED_ARRAYS =
  'Uint8 Uint8Clamped Uint16 Uint32 Int8 Int16 Int32 Float16 Float32 Float64 BigInt64 BigUint64';

function ofKind(...kinds: Kind[]): Check {
  return (vm, value) => kinds.includes(vm.heap.kindOfValue(value));
}

function wrapping(type: string): Check {
  return (vm, value) =>
    vm.heap.kindOfValue(value) === Kind.Wrapper && typeOf(vm, contentOf(vm, value)) === type;
}

function closure(trait: 'isAsync' | 'isGenerator'): Check {
  return (vm, value) => vm.heap.kindOfValue(value) === Kind.Closure && codeOf(vm, value).code[trait];
}

function iterator(...modes: IteratorMode[]): Check {
  return (vm, value) =>
    vm.heap.kindOfValue(value) === Kind.Iterator &&
    modes.includes(toInt(field(vm, value, IteratorField.Mode)));
}

function typedArray(name: string): [string, Check] {
  return [`is${name}`, (vm, value) => isTypedArray(vm, value) && elementTypeOf(vm, value).name === name];
}

/** For what a script here cannot make. */
const never = ofKind();

const CHECKS: Readonly<Record<string, Check>> = {
  isArgumentsObject: ofKind(Kind.Arguments),
  isArrayBuffer: ofKind(Kind.ArrayBuffer),
  isAsyncFunction: closure('isAsync'),
  isBigIntObject: wrapping('bigint'),
  isBooleanObject: wrapping('boolean'),
  isDate: ofKind(Kind.Date),
  isExternal: never,
  isGeneratorFunction: closure('isGenerator'),
  isGeneratorObject: ofKind(Kind.Generator, Kind.AsyncGenerator),
  isMap: ofKind(Kind.Map),
  isMapIterator: iterator(IteratorMode.MapKeys, IteratorMode.MapValues, IteratorMode.MapEntries),
  isModuleNamespaceObject: ofKind(Kind.Namespace),
  isNativeError: ofKind(Kind.Error),
  isNumberObject: wrapping('number'),
  isPromise: ofKind(Kind.Promise),
  isProxy: ofKind(Kind.Proxy, Kind.CallableProxy),
  isRegExp: ofKind(Kind.RegExp),
  isSet: ofKind(Kind.Set),
  isSetIterator: iterator(IteratorMode.SetValues, IteratorMode.SetEntries),
  isSharedArrayBuffer: never,
  isStringObject: wrapping('string'),
  isSymbolObject: wrapping('symbol'),
  isWeakMap: ofKind(Kind.WeakMap),
  isWeakSet: ofKind(Kind.WeakSet),
  isAnyArrayBuffer: ofKind(Kind.ArrayBuffer),
  isBoxedPrimitive: ofKind(Kind.Wrapper),
  isArrayBufferView: ofKind(Kind.TypedArray, Kind.DataView),
  isDataView: ofKind(Kind.DataView),
  isTypedArray,
  ...Object.fromEntries(TYPED_ARRAYS.split(' ').map((element) => typedArray(`${element}Array`))),
  isKeyObject: never,
  isCryptoKey: never,
};

export const typeCheckLibrary: Library = {
  objects: {
    TypeChecks: {
      members: Object.fromEntries(
        Object.entries(CHECKS).map(([name, check]) => [
          name,
          { ...method(1, (vm, args) => fromBoolean(check(vm, args.at(0)))), flags: Flag.Ordinary },
        ]),
      ),
    },
  },
};
