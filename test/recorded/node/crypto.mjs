import nodeCrypto, { createHash, createHmac, hash, randomBytes, randomInt } from 'node:crypto';
import { promisify } from 'node:util';

function attempt(action) {
  try {
    console.log(action());
  } catch ({ name, code, message }) {
    console.log(name, code, message);
  }
}

const long = Buffer.alloc(200, 'abc');
for (const name of 'md5 sha1 sha224 SHA-256 sha384 RSA-SHA512 sha512-224 sha512-256 sha3-224 sha3-256 sha3-384 sha3-512 rmd160 blake2b512 blake2s256'.split(
  ' ',
)) {
  const begun = createHash(name).update(long.subarray(0, 150));
  const whole = begun.copy().update(long.subarray(150)).digest('hex');
  console.log(name, whole, whole === hash(name, long), begun.update('é', 'latin1').digest('base64url'));
  console.log(createHmac(name, long).update('a').digest('base64'));
}
console.log(nodeCrypto.pbkdf2Sync('secret', 'salt', 1200, 30, 'sha1'));
console.log(Buffer.from(await promisify(nodeCrypto.hkdf)('sha256', 'key', 'salt', 'info', 40)));
console.log(Buffer.from(await crypto.subtle.digest({ name: 'SHA-256' }, long)));

// A hash is also a stream.
console.log(createHash('md5').setEncoding('hex').end('abc').read());

// Random values differ from Node's, so only their form is shown.
const ids = new Set(Array.from({ length: 20 }, () => crypto.randomUUID()));
console.log(
  ids.size,
  [...ids].every((id) => /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id)),
);
console.log(new Set(randomBytes(8192)).size, (await promisify(randomBytes)(3)).length);
console.log([...new Set(Array.from({ length: 100 }, () => randomInt(-1, 2)))].sort());
console.log(
  nodeCrypto.randomFillSync(new Uint32Array(4), 1, 2).map(Boolean),
  crypto.getRandomValues(new BigUint64Array(1))[0] > 0n,
);
console.log(nodeCrypto.webcrypto === crypto, nodeCrypto.timingSafeEqual(long, Buffer.from(long)));

const spent = createHash('md5');
spent.digest();
attempt(() => spent.update('a'));
attempt(() => createHash('md6'));
attempt(() => createHash('md5').update(1));
attempt(() => randomInt(2, 2));
attempt(() => crypto.getRandomValues(new Float64Array(1)));
attempt(() => nodeCrypto.timingSafeEqual(long, Buffer.alloc(1)));
