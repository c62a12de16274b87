import { Flag } from '../../vm/objects/shapes';
import { constant, link, missing, type Library } from '../../vm/realm/library';
import { GLOBAL_OBJECT } from '../../vm/realm/registry';

const MISSING_FROM_THE_STANDARD = `Atomics Intl SharedArrayBuffer WebAssembly`;

const MISSING_FROM_NODE = `
  BroadcastChannel ByteLengthQueuingStrategy CloseEvent CompressionStream CountQueuingStrategy CryptoKey
  DecompressionStream FormData Headers Navigator Performance PerformanceResourceTiming
  ReadableByteStreamController ReadableStream ReadableStreamBYOBReader ReadableStreamBYOBRequest
  ReadableStreamDefaultController ReadableStreamDefaultReader Request Response TextDecoderStream
  TextEncoderStream TransformStream TransformStreamDefaultController URLPattern WebSocket WritableStream
  WritableStreamDefaultController WritableStreamDefaultWriter fetch`;

export const globalLibrary: Library = {
  globals: {
    globalThis: link(GLOBAL_OBJECT),
    global: link(GLOBAL_OBJECT),
    undefined: constant(undefined),
    NaN: constant(NaN),
    Infinity: constant(Infinity),
    '@@toStringTag': constant('global', Flag.Configurable),
    ...missing(...`${MISSING_FROM_THE_STANDARD}${MISSING_FROM_NODE}`.trim().split(/\s+/)),
  },
};
