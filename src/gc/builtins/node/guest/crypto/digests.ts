import { natives, type Bytes } from '../buffer/natives';
import { cryptography } from './natives';

/** The states of an HMAC's two hashes, each of which has taken in the key. */
export interface KeyedStates {
  readonly inner: ArrayBuffer;
  readonly outer: ArrayBuffer;
}

/** Of what the state has taken in, and then the parts. The state is left as it was. */
export function digestAfter(algorithm: string, state: ArrayBuffer, ...parts: Bytes[]): ArrayBuffer {
  const copy = state.slice(0);
  for (const part of parts) cryptography.update(algorithm, copy, part);
  return cryptography.digest(algorithm, copy);
}

export function digestOf(algorithm: string, data: Bytes): ArrayBuffer {
  return digestAfter(algorithm, cryptography.start(algorithm), data);
}

export function keyedStates(algorithm: string, key: Bytes): KeyedStates {
  const size = cryptography.blockSize(algorithm);
  const block = new Int32Array(size / Int32Array.BYTES_PER_ELEMENT);
  natives.copy(key.byteLength > size ? digestOf(algorithm, key) : key, 0, undefined, block, 0);
  const [inner, outer] = [0x36363636, 0x5c5c5c5c].map((pad) => {
    const state = cryptography.start(algorithm);
    cryptography.update(
      algorithm,
      state,
      block.map((word) => word ^ pad),
    );
    return state;
  });
  return { inner, outer };
}

export function hmacOf(algorithm: string, { inner, outer }: KeyedStates, ...parts: Bytes[]): ArrayBuffer {
  return digestAfter(algorithm, outer, digestAfter(algorithm, inner, ...parts));
}
