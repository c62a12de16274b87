type Is<Type> = (value: unknown) => value is Type;

/** Those of the engine's checks that these modules use. */
interface TypeChecks {
  isArrayBuffer: Is<ArrayBuffer>;
  isArrayBufferView: Is<ArrayBufferView>;
  isBigIntObject(value: unknown): boolean;
  isBooleanObject(value: unknown): boolean;
  isBoxedPrimitive(value: unknown): boolean;
  isDate: Is<Date>;
  isMap: Is<Map<unknown, unknown>>;
  isNativeError: Is<Error>;
  isNumberObject(value: unknown): boolean;
  isPromise: Is<Promise<unknown>>;
  isProxy(value: unknown): boolean;
  isRegExp: Is<RegExp>;
  isSet: Is<Set<unknown>>;
  isStringObject(value: unknown): boolean;
  isSymbolObject(value: unknown): boolean;
  isTypedArray: Is<ArrayBufferView & ArrayLike<number | bigint>>;
  isUint8Array: Is<Uint8Array>;
  isWeakMap(value: unknown): boolean;
  isWeakSet(value: unknown): boolean;
}

export default require.intrinsic<TypeChecks>('TypeChecks');
