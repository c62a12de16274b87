import bundled from 'readable-stream/lib/stream.js';

// The build puts the `readable-stream` package in this file. The types are of those parts that our code uses.

export type Callback = (error?: unknown) => void;

export interface WritableState {
  readonly length: number;
  readonly highWaterMark: number;
  readonly ending: boolean;
  readonly errored: unknown;
  needDrain: boolean;
}

export interface Stream {
  readonly _writableState: WritableState;
  readonly destroyed: boolean;
  readonly writableFinished: boolean;
  destroy(error?: unknown): Stream;
  once(name: string, listener: Callback): Stream;
  pause(): Stream;
  resume(): Stream;
  push(chunk: unknown): boolean;
  write(chunk: unknown, encoding?: unknown, callback?: unknown): boolean;
}

export interface StreamClass {
  new (options?: unknown): Stream;
  (this: object, options?: unknown): void;
  readonly prototype: Stream;
}

export interface Streams extends Record<'Readable' | 'Writable' | 'Duplex' | 'Transform', StreamClass> {
  readonly promises: object;
  finished(stream: Stream, ...optionsAndCallback: unknown[]): unknown;
  setDefaultHighWaterMark(objectMode: boolean, value: number): void;
}

export const streams: Streams = bundled;
