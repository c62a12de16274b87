import type { Bytes } from '../buffer/natives';

/** A hash in progress is an ArrayBuffer of a fixed size, which only these can read. */
interface CryptoNatives {
  blockSize(algorithm: string): number;
  start(algorithm: string): ArrayBuffer;
  update(algorithm: string, state: ArrayBuffer, data: Bytes): void;
  /** Leaves the state as it was. */
  digest(algorithm: string, state: ArrayBuffer): ArrayBuffer;
  /** Rounds of PBKDF2: replaces `last` by its HMAC, and adds that to `sum`. Returns how many it did. */
  stretch(
    algorithm: string,
    inner: ArrayBuffer,
    outer: ArrayBuffer,
    last: Bytes,
    sum: Bytes,
    rounds: number,
  ): number;
  fillRandom(target: Bytes, start: number, end: number | undefined, draw: number): void;
}

export const cryptography = require.intrinsic<CryptoNatives>('CryptoNatives');

let draws = 0;

/** With the same bytes in every run. They have no bearing on `Math.random`. */
export function fillRandom<Target extends Bytes>(target: Target, start = 0, end?: number): Target {
  cryptography.fillRandom(target, start, end, draws++);
  return target;
}
