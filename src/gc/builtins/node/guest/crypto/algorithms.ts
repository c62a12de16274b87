import { refuse } from '../refusals';

const SHA2 = ['sha224', 'sha256', 'sha384', 'sha512', 'sha512-224', 'sha512-256'];
const SHA3 = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];
const SIGNED = ['md5', 'ripemd160', 'sha1', ...SHA2, ...SHA3];
const ALGORITHMS = [...SIGNED, 'blake2b512', 'blake2s256'];
const MISSING = /^(?:shake-?(?:128|256)|(?:rsa-)?sm3(?:withrsaencryption)?|md5-sha1|keccak-.*)$/;

/** OpenSSL's other names for each, as `getHashes` lists them. */
function aliasesOf(algorithm: string): string[] {
  if (!SIGNED.includes(algorithm)) return [];
  const signed = `RSA-${algorithm.toUpperCase().replace('512-', '512/')}`;
  if (SHA3.includes(algorithm)) return [signed, `id-rsassa-pkcs1-v1_5-with-${algorithm}`];
  if (algorithm === 'ripemd160') return [signed, 'ripemd', 'ripemd160WithRSA', 'rmd160'];
  const older = algorithm === 'md5' ? ['ssl3-md5'] : algorithm === 'sha1' ? ['RSA-SHA1-2', 'ssl3-sha1'] : [];
  return [signed, `${algorithm}WithRSAEncryption`, ...older];
}

export function getHashes(): string[] {
  return ALGORITHMS.flatMap((algorithm) => [algorithm, ...aliasesOf(algorithm)]).sort();
}

/** The natives' name for a hash function; undefined if Node has none of that name either. */
export function algorithmNamed(given: string): string | undefined {
  if (ALGORITHMS.includes(given)) return given;
  const name = given.toLowerCase();
  if (MISSING.test(name)) refuse(`The hash function "${given}"`);
  const plain = name
    .replace(/^sha2?-512\//, 'sha512-')
    .replace(/^sha2?-(?=\d{3}|1$)/, 'sha')

    .replace(/^(ripemd|blake2[bs])-/, '$1');
  return ALGORITHMS.find(
    (each) => each === plain || aliasesOf(each).some((alias) => alias.toLowerCase() === name),
  );
}
