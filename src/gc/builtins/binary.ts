import { missing, type Library } from '../vm/library';

export const binaryLibrary: Library = {
  globals: missing(
    ...'ArrayBuffer DataView BigInt64Array BigUint64Array Float32Array Float64Array Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array'.split(
      ' ',
    ),
  ),
};
