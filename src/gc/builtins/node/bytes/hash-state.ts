import type { Hasher } from './hash-functions';

// Between calls a hash in progress is bytes of the script's heap, so a checkpoint restores it like anything else,
// and it is no larger for all that it has been given. All its state is in its own numbers and byte arrays.

const NUMBER_BYTES = 8;

function sizeOf(field: unknown): number {
  return typeof field === 'number' ? NUMBER_BYTES : field instanceof Uint8Array ? field.length : 0;
}

export function stateSize(hasher: Hasher): number {
  return Object.values(hasher).reduce((size: number, field) => size + sizeOf(field), 0);
}

export function saveState(hasher: Hasher, state: Uint8Array): void {
  const numbers = new DataView(state.buffer, state.byteOffset, state.length);
  let at = 0;
  for (const field of Object.values(hasher)) {
    if (typeof field === 'number') numbers.setFloat64(at, field);
    else if (field instanceof Uint8Array) state.set(field, at);
    at += sizeOf(field);
  }
}

/** These say how the function works and not how far it has got. */
const PARAMETERS = new Set(['blockLen', 'outputLen', 'padOffset', 'rounds', 'suffix']);

/** False if no hash could have left those bytes. */
export function loadState(hasher: Hasher, state: Uint8Array): boolean {
  const numbers = new DataView(state.buffer, state.byteOffset, state.length);
  let at = 0;
  for (const [name, field] of Object.entries(hasher)) {
    if (field instanceof Uint8Array) field.set(state.subarray(at, at + field.length));
    else if (typeof field === 'number' && !PARAMETERS.has(name)) {
      const value = numbers.getFloat64(at);
      const isPosition = name.startsWith('pos');
      if (!Number.isSafeInteger(value) || (isPosition && (value < 0 || value > hasher.blockLen)))
        return false;
      Reflect.set(hasher, name, value);
    }
    at += sizeOf(field);
  }
  return true;
}
