import { natives } from '../buffer/natives';
import { codedError, illegalConstructor, missingArgs } from '../errors';
import { refuse, refuseMembers } from '../refusals';
import { setImmediate } from '../scheduling';
import checks from '../util/types';
import { defineInterface } from '../web/interfaces';
import { domException } from '../web/lazy-exception';
import { fillRandom } from './natives';
import { randomUUID } from './uuids';

const MAX_RANDOM_BYTES = 65536;
const DIGESTS = /^sha(?:-1|-256|-384|-512|3-256|3-384|3-512)$/;
const KEY_METHODS = `encrypt decrypt sign verify generateKey deriveKey deriveBits importKey exportKey wrapKey unwrapKey
  getPublicKey encapsulateBits encapsulateKey decapsulateBits decapsulateKey`;

export class SubtleCrypto {
  constructor() {
    throw illegalConstructor();
  }

  async digest(algorithm: unknown, data: unknown): Promise<ArrayBuffer> {
    if (!ArrayBuffer.isView(data) && !natives.isArrayBuffer(data)) {
      const problem = '2nd argument is not instance of ArrayBuffer, Buffer, TypedArray, or DataView.';
      throw codedError(
        TypeError,
        'ERR_INVALID_ARG_TYPE',
        `Failed to execute 'digest' on 'SubtleCrypto': ${problem}`,
      );
    }
    const name =
      `${Object(algorithm) === algorithm ? Reflect.get(Object(algorithm), 'name') : algorithm}`.toLowerCase();
    if (/shake|^kt\d/.test(name)) refuse(`The hash function "${name}"`);
    if (!DIGESTS.test(name)) throw domException('Unrecognized algorithm name', 'NotSupportedError');
    const digest = (require('./digests') as typeof import('./digests')).digestOf(
      name.replace('sha-', 'sha'),
      data,
    );
    return new Promise((resolve) => setImmediate(resolve, digest));
  }
}

export class Crypto {
  constructor() {
    throw illegalConstructor();
  }

  get subtle(): SubtleCrypto {
    return subtle;
  }

  getRandomValues(array: unknown): unknown {
    if (arguments.length === 0) throw missingArgs('array');
    if (!checks.isTypedArray(array) || `${Reflect.get(array, Symbol.toStringTag)}`.startsWith('Float'))
      throw domException('The data argument must be an integer-type TypedArray', 'TypeMismatchError');
    if (array.byteLength > MAX_RANDOM_BYTES)
      throw domException('The requested length exceeds 65,536 bytes', 'QuotaExceededError');
    return fillRandom(array);
  }

  randomUUID(): string {
    return randomUUID();
  }
}

defineInterface(Crypto);
defineInterface(SubtleCrypto);
refuseMembers(SubtleCrypto.prototype, 'crypto.subtle', KEY_METHODS.split(/\s+/));
refuseMembers(SubtleCrypto, 'SubtleCrypto', ['supports']);

const subtle: SubtleCrypto = Object.create(SubtleCrypto.prototype);
export const crypto: Crypto = Object.create(Crypto.prototype);
