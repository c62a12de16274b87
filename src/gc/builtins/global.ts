import { constant, link, method, missing, type Library } from '../vm/library';
import { GLOBAL_OBJECT } from '../vm/registry';
import { Flag } from '../vm/shapes';
import { unsupported } from '../vm/signals';

const MISSING_FROM_THE_STANDARD = `Atomics Intl SharedArrayBuffer WebAssembly`;

const MISSING_FROM_NODE = `
  AbortController AbortSignal Blob BroadcastChannel Buffer ByteLengthQueuingStrategy CompressionStream
  CountQueuingStrategy Crypto CryptoKey CustomEvent DOMException DecompressionStream Event EventTarget File
  FormData Headers MessageChannel MessageEvent MessagePort Performance PerformanceEntry PerformanceMark
  PerformanceMeasure PerformanceObserver PerformanceObserverEntryList PerformanceResourceTiming
  ReadableByteStreamController ReadableStream ReadableStreamBYOBReader ReadableStreamBYOBRequest
  ReadableStreamDefaultController ReadableStreamDefaultReader Request Response SubtleCrypto TextDecoder
  TextDecoderStream TextEncoder TextEncoderStream TransformStream TransformStreamDefaultController URL
  URLSearchParams WritableStream WritableStreamDefaultController WritableStreamDefaultWriter atob btoa
  crypto fetch structuredClone`;

export const globalLibrary: Library = {
  globals: {
    globalThis: link(GLOBAL_OBJECT),
    global: link(GLOBAL_OBJECT),
    undefined: constant(undefined),
    NaN: constant(NaN),
    Infinity: constant(Infinity),
    eval: method(1, () => {
      throw unsupported('`eval`');
    }),
    '@@toStringTag': constant('global', Flag.Configurable),
    ...missing(...`${MISSING_FROM_THE_STANDARD}${MISSING_FROM_NODE}`.trim().split(/\s+/)),
  },
};
