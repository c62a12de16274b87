import { codedError, invalidArgType, invalidArgValue } from '../errors';
import { validateString } from '../validation';
import { percentEscaped, urls } from './natives';
import { URL } from './url';

interface PathOptions {
  readonly windows?: boolean;
}

interface Paths {
  resolve(path: string): string;
  readonly posix: Paths;
  readonly win32: Paths;
}

const process = require.intrinsic<{ readonly platform: string }>('process');

function isForWindows(options: PathOptions | undefined): boolean {
  return options?.windows ?? process.platform === 'win32';
}

/** Another realm's URL or a polyfill's will do, but not the result of `url.parse`. */
export function isUrl(value: unknown): value is URL {
  const { href, protocol, auth, path } = Object(value) as Record<string, unknown>;
  return Boolean(href && protocol) && auth === undefined && path === undefined;
}

function fileUrl(given: unknown): URL {
  const url = typeof given === 'string' ? new URL(given) : given;
  if (!isUrl(url)) throw invalidArgType('path', ['string', 'URL'], given);
  if (url.protocol !== 'file:')
    throw codedError(TypeError, 'ERR_INVALID_URL_SCHEME', 'The URL must be of scheme file');
  return url;
}

function badPath(reason: string, input: URL): Error {
  return Object.assign(codedError(TypeError, 'ERR_INVALID_FILE_URL_PATH', `File URL path ${reason}`), {
    input,
  });
}

export function fileURLToPath(path: unknown, options: PathOptions | undefined = undefined): string {
  const url = fileUrl(path);
  const { hostname, pathname } = url;
  if (!isForWindows(options)) {
    if (hostname !== '')
      throw codedError(
        TypeError,
        'ERR_INVALID_FILE_URL_HOST',
        'File URL host must be "localhost" or empty on linux',
      );
    if (/%2f/i.test(pathname)) throw badPath('must not include encoded / characters', url);
    return decodeURIComponent(pathname);
  }
  if (/%2f|%5c/i.test(pathname)) throw badPath('must not include encoded \\ or / characters', url);
  const local = decodeURIComponent(pathname.replaceAll('/', '\\'));
  if (hostname !== '') return `\\\\${urls.unicodeDomain(hostname)}${local}`;
  if (!/^.[a-z]:/i.test(local)) throw badPath('must be absolute', url);
  return local.slice(1);
}

/** What the parser would drop, or read as more than a character of a path. */
function escapePath(path: string): string {
  return path.replace(/[\0\t\n\r "#%?[\\\]^|~]/g, percentEscaped);
}

export function pathToFileURL(path: unknown, options: PathOptions | undefined): URL {
  validateString(path, 'path');
  const paths = require('node:path') as Paths;
  if (!isForWindows(options)) {
    const resolved = paths.posix.resolve(path);
    return new URL(
      `file://${escapePath(resolved)}${path.endsWith('/') && !resolved.endsWith('/') ? '/' : ''}`,
    );
  }
  const resolved = path.startsWith('\\\\') ? path : paths.win32.resolve(path);
  const ending = /[\\/]$/.test(path) && !/[\\/]$/.test(resolved) ? '/' : '';
  const share = /^\\\\(?:\?\\UNC\\)?([^\\]*)(\\.*)?$/s.exec(resolved);
  if (share && !share[2]) throw invalidArgValue('path', resolved, 'Missing UNC resource path');
  if (share && !share[1]) throw invalidArgValue('path', resolved, 'Empty UNC servername');
  const local = escapePath((share?.[2] ?? resolved).replaceAll('\\', '/'));
  const host = share && share[1] !== '?' ? share[1] : '';
  return new URL(`file://${host}${local.startsWith('/') ? '' : '/'}${local}${ending}`);
}
