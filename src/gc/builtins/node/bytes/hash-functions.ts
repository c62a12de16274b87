import { blake2b, blake2s } from '@noble/hashes/blake2';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3';

// Working out these functions' constants takes milliseconds, so this file is loaded on first use.

export interface Hasher {
  readonly blockLen: number;
  readonly outputLen: number;
  update(bytes: Uint8Array): Hasher;
  digest(): Uint8Array;
}

export interface HashFunction {
  readonly create: () => Hasher;
  /** In steps. */
  readonly costPerByte: number;
}

function entry(
  name: string,
  { create }: Pick<HashFunction, 'create'>,
  costPerByte: number,
): [string, HashFunction] {
  return [name, { create, costPerByte }];
}

export const HASH_FUNCTIONS: ReadonlyMap<string, HashFunction> = new Map([
  entry('md5', md5, 2),
  entry('ripemd160', ripemd160, 3),
  entry('sha1', sha1, 2),
  entry('sha224', sha224, 2),
  entry('sha256', sha256, 2),
  entry('sha384', sha384, 4),
  entry('sha512', sha512, 4),
  entry('sha512-224', sha512_224, 4),
  entry('sha512-256', sha512_256, 4),
  entry('sha3-224', sha3_224, 8),
  entry('sha3-256', sha3_256, 8),
  entry('sha3-384', sha3_384, 10),
  entry('sha3-512', sha3_512, 14),
  entry('blake2b512', { create: () => blake2b.create({}) }, 8),
  entry('blake2s256', { create: () => blake2s.create({}) }, 4),
]);
