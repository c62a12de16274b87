import { bufferOfText, FastBuffer } from '../buffer/allocation';
import '../buffer/buffer';
import { encodingNamed } from '../buffer/encodings';
import { codecs, natives, type Bytes } from '../buffer/natives';
import { codedError, invalidArgType, invalidArgValue } from '../errors';
import { validateString } from '../validation';
import { algorithmNamed } from './algorithms';
import { digestAfter, digestOf, keyedStates } from './digests';
import { LazyTransform } from './lazy-transform';
import { cryptography } from './natives';

export const VIEW_TYPES = ['Buffer', 'TypedArray', 'DataView'];

type Done = (error?: unknown) => void;

function bytesOfText(text: string, encoding: unknown): Bytes {
  return bufferOfText(text, (typeof encoding === 'string' && encodingNamed(encoding)) || 'utf8');
}

/** A key, password or salt. */
export function secretBytes(value: unknown, name: string, types: string[], encoding?: unknown): Bytes {
  if (typeof value === 'string') return bytesOfText(value, encoding);
  if (ArrayBuffer.isView(value) || natives.isArrayBuffer(value)) return value;
  throw invalidArgType(name, types, value);
}

export function requireDigest(name: string): string {
  const algorithm = algorithmNamed(name);
  if (!algorithm) throw codedError(TypeError, 'ERR_CRYPTO_INVALID_DIGEST', `Invalid digest: ${name}`);
  return algorithm;
}

/** A Buffer, unless an encoding is named. */
function output(digest: ArrayBuffer, encodingName: unknown): FastBuffer | string {
  const encoding = encodingName ? encodingNamed(`${encodingName}`) : undefined;
  return encoding ? codecs.decode(encoding, digest) : new FastBuffer(digest);
}

function finalized(): Error {
  return codedError(Error, 'ERR_CRYPTO_HASH_FINALIZED', 'Digest already called');
}

function feed(algorithm: string, state: ArrayBuffer | undefined, data: unknown, encoding: unknown): void {
  if (!state) throw finalized();
  if (typeof data !== 'string' && !ArrayBuffer.isView(data))
    throw invalidArgType('data', ['string', ...VIEW_TYPES], data);
  if (typeof data === 'string' && encoding === 'hex' && data.length % 2 === 1)
    throw invalidArgValue('encoding', encoding, `is invalid for data of length ${data.length}`);
  cryptography.update(algorithm, state, typeof data === 'string' ? bytesOfText(data, encoding) : data);
}

export class Hash extends LazyTransform {
  declare push: (chunk: unknown) => boolean;
  readonly #algorithm: string;
  /** Undefined once the digest has been taken. */
  #state: ArrayBuffer | undefined;

  constructor(name: unknown, options?: { readonly outputLength?: unknown }) {
    super(options);
    validateString(name, 'algorithm');
    const algorithm = algorithmNamed(name);
    if (!algorithm) throw new Error('Digest method not supported');
    this.#algorithm = algorithm;
    this.#state = cryptography.start(algorithm);
    const length = options?.outputLength;
    if (length !== undefined && length !== cryptography.digest(algorithm, this.#state).byteLength)
      throw codedError(
        Error,
        'ERR_OSSL_EVP_NOT_XOF_OR_INVALID_LENGTH',
        'error:030000B2:digital envelope routines::not XOF or invalid length',
      );
  }

  copy(options?: object): Hash {
    if (!this.#state) throw finalized();
    const copy = new Hash(this.#algorithm, options);
    copy.#state = this.#state.slice(0);
    return copy;
  }

  _transform(chunk: unknown, encoding: unknown, done: Done): void {
    this.update(chunk, encoding);
    done();
  }

  /** `digest` may still be called after the stream has ended. */
  _flush(done: Done): void {
    if (this.#state) this.push(new FastBuffer(cryptography.digest(this.#algorithm, this.#state)));
    done();
  }

  update(data: unknown, encoding?: unknown): this {
    feed(this.#algorithm, this.#state, data, encoding);
    return this;
  }

  digest(outputEncoding?: unknown): FastBuffer | string {
    const state = this.#state;
    if (!state) throw finalized();
    this.#state = undefined;
    return output(cryptography.digest(this.#algorithm, state), outputEncoding);
  }
}

export class Hmac extends LazyTransform {
  declare push: (chunk: unknown) => boolean;
  readonly #algorithm: string;
  /** Undefined once the digest has been taken. */
  #inner: ArrayBuffer | undefined;
  readonly #outer: ArrayBuffer;

  constructor(name: unknown, key: unknown, options?: { readonly encoding?: unknown }) {
    super(options);
    validateString(name, 'hmac');
    const secret = secretBytes(
      key,
      'key',
      ['ArrayBuffer', ...VIEW_TYPES, 'string', 'KeyObject', 'CryptoKey'],
      options?.encoding,
    );
    this.#algorithm = requireDigest(name);
    ({ inner: this.#inner, outer: this.#outer } = keyedStates(this.#algorithm, secret));
  }

  update(data: unknown, encoding?: unknown): this {
    feed(this.#algorithm, this.#inner, data, encoding);
    return this;
  }

  /** Empty when it is called again. */
  digest(outputEncoding?: unknown): FastBuffer | string {
    const inner = this.#inner;
    if (!inner) return output(new ArrayBuffer(0), outputEncoding);
    this.#inner = undefined;
    return output(
      digestAfter(this.#algorithm, this.#outer, cryptography.digest(this.#algorithm, inner)),
      outputEncoding,
    );
  }

  _transform(chunk: unknown, encoding: unknown, done: Done): void {
    this.update(chunk, encoding);
    done();
  }

  _flush(done: Done): void {
    this.push(this.digest());
    done();
  }
}

export function createHash(algorithm: unknown, options?: object): Hash {
  return new Hash(algorithm, options);
}

export function createHmac(hmac: unknown, key: unknown, options?: object): Hmac {
  return new Hmac(hmac, key, options);
}

export function hash(name: unknown, input: unknown, options?: unknown): FastBuffer | string {
  validateString(name, 'algorithm');
  if (typeof input !== 'string' && !ArrayBuffer.isView(input))
    throw invalidArgType('input', [...VIEW_TYPES, 'string'], input);
  const given: unknown =
    typeof options === 'object' && options !== null ? Reflect.get(options, 'outputEncoding') : options;
  const encoding = given === undefined ? 'hex' : given;
  validateString(encoding, 'outputEncoding');
  if (encoding.toLowerCase() !== 'buffer' && !encodingNamed(encoding))
    throw invalidArgValue('outputEncoding', encoding);
  const algorithm = algorithmNamed(name);
  if (!algorithm) throw new Error(`Digest method ${name} is not supported`);
  return output(
    digestOf(algorithm, typeof input === 'string' ? bytesOfText(input, 'utf8') : input),
    encoding,
  );
}

export function timingSafeEqual(buf1: Bytes, buf2: Bytes): boolean {
  [buf1, buf2].forEach((value, index) => {
    if (ArrayBuffer.isView(value) || natives.isArrayBuffer(value)) return;
    const message = `The "buf${index + 1}" argument must be an instance of ArrayBuffer, Buffer, TypedArray, or DataView.`;
    throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', message);
  });
  if (buf1.byteLength !== buf2.byteLength)
    throw codedError(
      RangeError,
      'ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH',
      'Input buffers must have the same byte length',
    );
  return natives.compare(buf1, 0, undefined, buf2) === 0;
}
