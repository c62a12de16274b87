import { codedError } from './errors';

type Codec = (text: string) => string;

interface Options {
  readonly maxKeys?: unknown;
  readonly encodeURIComponent?: unknown;
  readonly decodeURIComponent?: unknown;
}

const DEFAULT_MAX_KEYS = 1000;
const ESCAPE = /%[\da-f]{2}/i;

/** Each code unit that is not part of an escape gives its low byte. */
function unescapeBuffer(text: string, decodeSpaces?: boolean): Uint8Array {
  const { Buffer } = require('node:buffer') as {
    Buffer: { from(text: string, encoding: string): Uint8Array };
  };
  const spaced = decodeSpaces ? text.replaceAll('+', ' ') : text;
  return Buffer.from(
    spaced.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
}

function unescape(text: string, decodeSpaces?: boolean): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return querystring.unescapeBuffer(text, decodeSpaces).toString();
  }
}

function escape(value: unknown): string {
  const text = typeof value === 'object' ? String(value) : `${value}`;
  if (!text.isWellFormed()) throw codedError(URIError, 'ERR_INVALID_URI', 'URI malformed');
  return encodeURIComponent(text);
}

/** Only what has an obvious text is written. */
function textOf(value: unknown): string {
  const isPlain = typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean';
  return isPlain || Number.isFinite(value) ? `${value}` : '';
}

function stringify(fields: unknown, separator?: string, equals?: string, options?: Options): string {
  if (typeof fields !== 'object' || fields === null) return '';
  const custom = options?.encodeURIComponent;
  const encode = typeof custom === 'function' ? (custom as Codec) : querystring.escape;
  const pairs = Object.entries(fields).flatMap(([key, value]) => {
    const start = `${encode(key)}${equals || '='}`;
    return Array.from(Array.isArray(value) ? value : [value], (item) => start + encode(textOf(item)));
  });
  return pairs.join(separator || '&');
}

function decoder(custom: unknown): Codec {
  const decode = typeof custom === 'function' ? (custom as Codec) : querystring.unescape;
  return (text) => {
    const spaced = text.replaceAll('+', decode === unescape ? ' ' : '%20');
    if (text === '' || (decode === unescape && !ESCAPE.test(text))) return spaced;
    try {
      return decode(spaced);
    } catch {
      return querystring.unescape(spaced, true);
    }
  };
}

function parse(text: unknown, separator?: unknown, equals?: unknown, options?: Options): object {
  const fields: Record<string, string | string[] | undefined> = Object.create(null);
  if (typeof text !== 'string') return fields;
  const maxKeys = typeof options?.maxKeys === 'number' ? options.maxKeys : DEFAULT_MAX_KEYS;
  const decode = decoder(options?.decodeURIComponent);
  const mark = String(equals || '=');
  for (const pair of text.split(String(separator || '&')).slice(0, maxKeys > 0 ? maxKeys : undefined)) {
    if (pair === '') continue;
    const at = pair.includes(mark) ? pair.indexOf(mark) : pair.length;
    const [key, value] = [decode(pair.slice(0, at)), decode(pair.slice(at + mark.length))];
    const known = fields[key];
    if (Array.isArray(known)) known.push(value);
    else fields[key] = known === undefined ? value : [known, value];
  }
  return fields;
}

/** A script may replace `escape` and `unescape`, and the others then use its own. */
const querystring = { unescapeBuffer, unescape, escape, stringify, encode: stringify, parse, decode: parse };

export default querystring;
