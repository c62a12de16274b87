import { fromInt, Special, type Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import { typeError } from '../../../vm/interpreter/signals';
import type { Machine } from '../../../vm/machine';
import { bytesOf, newBuffer } from '../../../vm/objects/buffers';
import { method, type Library } from '../../../vm/realm/library';
import { bytesAt, rangeAt } from './byte-arguments';
import type { Hasher, HashFunction } from './hash-functions';
import { loadState, saveState, stateSize } from './hash-state';

// The signatures of these natives are in `guest/crypto/natives.ts`.

/** The bundler runs a file that is loaded this way only at the call. */
declare function require(path: './hash-functions'): typeof import('./hash-functions');

const STATE_COST = 400;
/** The most rounds of PBKDF2 in one call, so that the step limit can end a long derivation. */
const MAX_ROUNDS = 1000;

function functionOf(args: Arguments): HashFunction {
  const found = require('./hash-functions').HASH_FUNCTIONS.get(args.text(0));
  if (!found) throw typeError('Digest method not supported');
  return found;
}

function resume(vm: Machine, { create }: HashFunction, state: Uint8Array): Hasher {
  const hasher = create();
  vm.heap.work += STATE_COST;
  if (state.length !== stateSize(hasher) || !loadState(hasher, state))
    throw typeError('Not the state of a hash');
  return hasher;
}

function digestOf(vm: Machine, { costPerByte }: HashFunction, hasher: Hasher): Uint8Array {
  vm.heap.work += hasher.blockLen * costPerByte;
  return hasher.digest();
}

function start(vm: Machine, args: Arguments): Value {
  const hasher = functionOf(args).create();
  const state = newBuffer(vm, stateSize(hasher));
  saveState(hasher, bytesOf(vm, state));
  vm.heap.work += STATE_COST;
  return state;
}

function update(vm: Machine, args: Arguments): Value {
  const hash = functionOf(args);
  const [state, data] = [bytesAt(vm, args, 1), bytesAt(vm, args, 2)];
  saveState(resume(vm, hash, state).update(data), state);
  vm.heap.work += data.length * hash.costPerByte;
  return Special.Undefined;
}

function digest(vm: Machine, args: Arguments): Value {
  const hash = functionOf(args);
  const bytes = digestOf(vm, hash, resume(vm, hash, bytesAt(vm, args, 1)));
  const result = newBuffer(vm, bytes.length);
  bytesOf(vm, result).set(bytes);
  return result;
}

function stretch(vm: Machine, args: Arguments): Value {
  const hash = functionOf(args);
  const [inner, outer, last, sum] = [1, 2, 3, 4].map((index) => bytesAt(vm, args, index));
  const rounds = Math.min(args.integer(5), MAX_ROUNDS);
  if (last.length !== hash.create().outputLen) throw typeError('Not a digest');
  for (let round = 0; round < rounds; round++) {
    const first = digestOf(vm, hash, resume(vm, hash, inner).update(last));
    last.set(digestOf(vm, hash, resume(vm, hash, outer).update(first)));
    for (let i = 0; i < last.length; i++) sum[i] ^= last[i];
  }
  return fromInt(rounds);
}

/** Hashes 32 bits to 32 well-mixed bits. */
function mix(input: number): number {
  let bits = Math.imul(input ^ (input >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** The bytes depend on the number of the draw alone, so that a run can be replayed. They are not secret. */
function fillRandom(vm: Machine, args: Arguments): Value {
  const bytes = rangeAt(vm, args, 0);
  const draw = args.integer(3);
  const [first, second] = [mix(draw + 0x9e3779b9), mix(~draw ^ 0x5bd1e995)];
  for (let at = 0, bits = 0; at < bytes.length; at++, bits >>>= 8) {
    if (at % 4 === 0) bits = mix(mix(first + at) ^ second);
    bytes[at] = bits;
  }
  vm.heap.work += bytes.length >> 1;
  return Special.Undefined;
}

export const cryptoLibrary: Library = {
  objects: {
    CryptoNatives: {
      members: {
        blockSize: method(1, (_vm, args) => fromInt(functionOf(args).create().blockLen)),
        start: method(1, start),
        update: method(3, update),
        digest: method(2, digest),
        stretch: method(6, stretch),
        fillRandom: method(4, fillRandom),
      },
    },
  },
};
