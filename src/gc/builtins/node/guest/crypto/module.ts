import { refuseMembers, refuseProperties } from '../refusals';
import { getHashes } from './algorithms';
import { createHash, createHmac, hash, Hash, Hmac, timingSafeEqual } from './hashes';
import { hkdf, hkdfSync, pbkdf2, pbkdf2Sync } from './key-derivation';
import { randomBytes, randomFill, randomFillSync, randomInt } from './random';
import { randomUUID, randomUUIDv7 } from './uuids';
import { crypto as webcrypto } from './web-crypto';

const MISSING = `argon2 argon2Sync checkPrime checkPrimeSync createCipheriv createDecipheriv createDiffieHellman
  createDiffieHellmanGroup createECDH createPrivateKey createPublicKey createSecretKey createSign createVerify
  diffieHellman generatePrime generatePrimeSync getCiphers getCipherInfo getCurves getDiffieHellman generateKeyPair
  generateKeyPairSync generateKey generateKeySync privateDecrypt privateEncrypt publicDecrypt publicEncrypt scrypt
  scryptSync sign setEngine setFips verify encapsulate decapsulate Certificate Cipheriv Decipheriv DiffieHellman
  DiffieHellmanGroup ECDH KeyObject Sign Verify X509Certificate secureHeapUsed`;

const crypto = {
  createHash,
  createHmac,
  getHashes,
  hkdf,
  hkdfSync,
  pbkdf2,
  pbkdf2Sync,
  randomBytes,
  randomFill,
  randomFillSync,
  randomInt,
  randomUUID,
  randomUUIDv7,
  timingSafeEqual,
  getFips: (): number => 0,
  hash,
  Hash,
  Hmac,
  webcrypto,
  subtle: webcrypto.subtle,
  getRandomValues: (array: unknown): unknown => webcrypto.getRandomValues(array),
};
for (const [name, value] of Object.entries({
  prng: randomBytes,
  pseudoRandomBytes: randomBytes,
  rng: randomBytes,
  fips: 0,
}))
  Object.defineProperty(crypto, name, { value, writable: true, configurable: true });
refuseMembers(crypto, 'crypto', MISSING.split(/\s+/));
refuseProperties(crypto, 'crypto', ['constants']);

export default crypto;
