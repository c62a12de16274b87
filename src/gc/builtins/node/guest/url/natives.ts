export type Part =
  'protocol' | 'username' | 'password' | 'host' | 'hostname' | 'port' | 'pathname' | 'search' | 'hash';

interface UrlNatives {
  /** The `href`, or undefined if that is no URL. */
  parse(input: string, base?: string): string | undefined;
  partOf(href: string, part: Part): string;
  /** The `href` after that setter. */
  withPart(href: string, part: Part, value: string): string;
  /** Empty for a name that is not valid. */
  asciiDomain(domain: string): string;
  unicodeDomain(domain: string): string;
}

export const urls = require.intrinsic<UrlNatives>('UrlNatives');

export function invalidUrl(input: string, base?: string): Error {
  const error = Object.assign(new TypeError('Invalid URL'), { code: 'ERR_INVALID_URL', input });
  return base === undefined ? error : Object.assign(error, { base });
}

/** For an ASCII character. */
export function percentEscaped(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}
