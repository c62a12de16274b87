import { codedError, type Coded } from '../errors';
import { shown } from '../shown';
import type { Encoding } from './natives';

/** The encoding that a name stands for, in any case. */
export function encodingNamed(name: string): Encoding | undefined {
  switch (name) {
    case 'utf8':
    case 'utf-8':
      return 'utf8';
    case 'hex':
    case 'base64':
    case 'base64url':
    case 'ascii':
    case 'latin1':
      return name;
    case 'binary':
      return 'latin1';
    case 'utf16le':
    case 'utf-16le':
    case 'ucs2':
    case 'ucs-2':
      return 'utf16le';
  }
  const lower = name.toLowerCase();
  return lower === name ? undefined : encodingNamed(lower);
}

/** The same where leaving the name out means UTF-8. */
export function optionalEncoding(name: unknown): Encoding | undefined {
  return name === undefined || name === null || name === '' ? 'utf8' : encodingNamed(`${name}`);
}

export function unknownEncoding(name: unknown): Coded<TypeError> {
  const text = typeof name === 'object' ? shown(name, { depth: 0 }) : String(name);
  return codedError(TypeError, 'ERR_UNKNOWN_ENCODING', `Unknown encoding: ${text}`);
}

export function requireEncoding(name: unknown): Encoding {
  const encoding = encodingNamed(`${name}`);
  if (encoding === undefined) throw unknownEncoding(name);
  return encoding;
}
