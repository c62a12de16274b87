import { FastBuffer } from '../buffer/allocation';
import { natives } from '../buffer/natives';
import { codedError } from '../errors';
import { setImmediate } from '../scheduling';
import { validateFunction, validateInteger, validateString } from '../validation';
import { hmacOf, keyedStates } from './digests';
import { requireDigest, secretBytes, VIEW_TYPES } from './hashes';
import { cryptography } from './natives';

const SECRET_TYPES = ['string', 'ArrayBuffer', ...VIEW_TYPES];
const MAX_INT32 = 2 ** 31 - 1;
const MAX_HKDF_BLOCKS = 255;

export function pbkdf2Sync(
  password: unknown,
  salt: unknown,
  iterations: unknown,
  keylen: unknown,
  digest: unknown,
): FastBuffer {
  validateString(digest, 'digest');
  const secret = secretBytes(password, 'password', SECRET_TYPES);
  const saltBytes = secretBytes(salt, 'salt', SECRET_TYPES);
  validateInteger(iterations, 'iterations', 1, MAX_INT32);
  validateInteger(keylen, 'keylen', 0, MAX_INT32);
  const algorithm = requireDigest(digest);
  const states = keyedStates(algorithm, secret);
  const key = new FastBuffer(keylen);
  const counter = new DataView(new ArrayBuffer(4));
  for (let at = 0, block = 1; at < keylen; block++) {
    counter.setUint32(0, block);
    const last = hmacOf(algorithm, states, saltBytes, counter);
    const sum = last.slice(0);
    for (let left = iterations - 1; left > 0;)
      left -= cryptography.stretch(algorithm, states.inner, states.outer, last, sum, left);
    at += natives.copy(sum, 0, undefined, key, at);
  }
  return key;
}

export function pbkdf2(
  password: unknown,
  salt: unknown,
  iterations: unknown,
  keylen: unknown,
  digest: unknown,
  callback: unknown,
): void {
  const key = pbkdf2Sync(
    password,
    salt,
    iterations,
    keylen,
    typeof digest === 'function' ? undefined : digest,
  );
  validateFunction(callback, 'callback');
  setImmediate(callback, null, key);
}

export function hkdfSync(
  digest: unknown,
  ikm: unknown,
  salt: unknown,
  info: unknown,
  length: unknown,
): ArrayBuffer {
  validateString(digest, 'digest');
  const [material, saltBytes, infoBytes] = Object.entries({ ikm, salt, info }).map(([name, value]) =>
    secretBytes(value, name, SECRET_TYPES),
  );
  validateInteger(length, 'length', 0);
  const algorithm = requireDigest(digest);
  const extracted = hmacOf(algorithm, keyedStates(algorithm, saltBytes), material);
  if (length > MAX_HKDF_BLOCKS * extracted.byteLength)
    throw codedError(RangeError, 'ERR_CRYPTO_INVALID_KEYLEN', 'Invalid key length');
  const states = keyedStates(algorithm, extracted);
  const key = new ArrayBuffer(length);
  for (let at = 0, block = 1, last = new ArrayBuffer(0); at < length; block++) {
    last = hmacOf(algorithm, states, last, infoBytes, Uint8Array.of(block));
    at += natives.copy(last, 0, undefined, key, at);
  }
  return key;
}

export function hkdf(
  digest: unknown,
  ikm: unknown,
  salt: unknown,
  info: unknown,
  length: unknown,
  callback: unknown,
): void {
  const key = hkdfSync(digest, ikm, salt, info, length);
  validateFunction(callback, 'callback');
  setImmediate(callback, null, key);
}
