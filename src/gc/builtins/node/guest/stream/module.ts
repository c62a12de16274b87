import { AbortError } from '../errors';
import { refuseMembers } from '../refusals';
import type { AnyFunction } from '../validation';
import { duplexPair } from './duplex-pair';
import { streams, type Stream } from './package';

// `readable-stream` is an older Node's streams. This brings it up to Node 24 where a program can tell.

const asyncContext = require.intrinsic<() => unknown>('asyncContext');
const { Readable, Writable, Duplex, finished: packageFinished } = streams;
const packageWrite = Writable.prototype.write;

/** A write that is done by the time it returns has filled nothing, however large it was. */
function write(this: Stream, chunk: unknown, encoding?: unknown, callback?: unknown): boolean {
  const state = this._writableState;
  const { needDrain, ending } = state;
  if (packageWrite.call(this, chunk, encoding, callback)) return true;
  if (ending || state.errored || this.destroyed) return false;
  if (state.length > 0 && state.length >= state.highWaterMark) return false;
  state.needDrain = needDrain;
  return true;
}

function dispose(this: Stream): Promise<null> {
  const abort = this.destroyed || this.writableFinished ? null : new AbortError();
  this.destroy(abort);
  return new Promise((resolve, reject) => {
    packageFinished(this, (error: unknown) => (error && error !== abort ? reject(error) : resolve(null)));
  });
}

const { pause: packagePause, resume: packageResume } = Readable.prototype;

function pause(this: Stream): Stream {
  return this.destroyed ? this : packagePause.call(this);
}

function resume(this: Stream): Stream {
  return this.destroyed ? this : packageResume.call(this);
}

/** The callback runs in the `AsyncLocalStorage` context of this call. */
function finished(stream: Stream, options: unknown, callback?: unknown): unknown {
  return arguments.length === 2
    ? packageFinished(stream, inContext(options))
    : packageFinished(stream, options, inContext(callback));
}

function inContext(callback: unknown): unknown {
  if (typeof callback !== 'function' || asyncContext() === undefined) return callback;
  const { AsyncResource } = require('../async-hooks') as typeof import('../async-hooks');
  return AsyncResource.bind(callback as AnyFunction);
}

Object.assign(finished, packageFinished);
Object.assign(Readable.prototype, { pause, resume });
Writable.prototype.write = Duplex.prototype.write = write;
Object.assign(Writable.prototype, { [Symbol.asyncDispose]: dispose });
Reflect.deleteProperty(Readable.prototype, 'asIndexedPairs');
streams.setDefaultHighWaterMark(false, 64 * 1024);
for (const type of [Readable, Writable, Duplex])
  refuseMembers(type, `stream.${type.name}`, ['fromWeb', 'toWeb']);

// The package asks `_isUint8Array` whether a chunk is bytes, and any view is.
export default Object.assign(streams, {
  duplexPair,
  finished,
  _isArrayBufferView: ArrayBuffer.isView,
  _isUint8Array: ArrayBuffer.isView,
});
