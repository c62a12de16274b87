import { invalidArgType } from '../errors';
import { EventEmitter, type EmitterState } from '../events/emitter';
import { nextTick } from '../scheduling';
import { inheritEmitter } from './emitter-methods';

// `process.stdout` and `stderr` are enough of a stream to be piped to. They never fill up, and never close.

interface Buffers {
  readonly Buffer: { from(chunk: string | Uint8Array, encoding?: string): Uint8Array };
}

interface Decoders {
  readonly StringDecoder: new () => { write(bytes: Uint8Array): string };
}

interface Output extends EmitterState {
  write(chunk: unknown, encoding?: unknown): boolean;
}

const writeText = require.intrinsic<(text: string) => boolean>('process.stdout.write');
/** A character's bytes may come in two writes. */
let decoder: InstanceType<Decoders['StringDecoder']> | undefined;

inheritEmitter(
  require.intrinsic('OutputStream'),
  require.intrinsic('process.stdout'),
  require.intrinsic('process.stderr'),
);

export const { addListener, emit, eventNames, getMaxListeners, listenerCount, listeners, off, on, once } =
  EventEmitter.prototype;
export const { prependListener, prependOnceListener, rawListeners, removeAllListeners } =
  EventEmitter.prototype;
export const { removeListener, setMaxListeners } = EventEmitter.prototype;

export function writeChunk(chunk: unknown, encoding: unknown, callback: unknown): boolean {
  const given = typeof encoding === 'string' ? encoding : undefined;
  if (typeof chunk === 'string' && /^utf-?8$/i.test(given ?? 'utf8')) writeText(chunk);
  else if (typeof chunk === 'string' || chunk instanceof Uint8Array) {
    decoder ??= new (require('node:string_decoder') as Decoders).StringDecoder();
    writeText(decoder.write((require('node:buffer') as Buffers).Buffer.from(chunk, given)));
  } else throw invalidArgType('chunk', ['string', 'Buffer', 'TypedArray', 'DataView'], chunk);
  const done = typeof encoding === 'function' ? encoding : callback;
  if (typeof done === 'function') nextTick(() => done());
  return true;
}

export function end(this: Output, ...values: unknown[]): Output {
  const done = values.at(-1);
  if (values[0] !== undefined && typeof values[0] !== 'function')
    this.write(values[0], typeof values[1] === 'string' ? values[1] : undefined);
  if (typeof done === 'function') nextTick(() => done());
  nextTick(() => this.emit('finish'));
  return this;
}

/** Writes are never held back, so there is nothing to batch. */
export function cork(): void {}
export { cork as uncork };
