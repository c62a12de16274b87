import { nextTick } from '../scheduling';
import { streams, type Callback } from './package';

/** What is written to one side is read from the other. */
class DuplexSide extends streams.Duplex {
  #other: DuplexSide = this;
  /** Of the other side's write, which is done once this side wants more. */
  #pending: Callback | undefined;

  static pair(options: unknown): [DuplexSide, DuplexSide] {
    const [first, second] = [new DuplexSide(options), new DuplexSide(options)];
    first.#other = second;
    second.#other = first;
    return [first, second];
  }

  _read(): void {
    const pending = this.#pending;
    this.#pending = undefined;
    pending?.();
  }

  _write(chunk: { readonly length?: number }, _encoding: unknown, done: Callback): void {
    if (chunk.length === 0) return nextTick(done);
    this.#other.push(chunk);
    this.#other.#pending = done;
  }

  _final(done: Callback): void {
    this.#other.once('end', done).push(null);
  }
}

export function duplexPair(options: unknown): [DuplexSide, DuplexSide] {
  return DuplexSide.pair(options);
}
