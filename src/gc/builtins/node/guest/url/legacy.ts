import { codedError, invalidArgType } from '../errors';
import querystring from '../querystring';
import { validateString } from '../validation';
import { percentEscaped, urls } from './natives';

// `url.parse` and `url.format`, which follow no standard.

export interface LegacyUrl {
  protocol: string | null;
  slashes: boolean | null;
  auth: string | null;
  host: string | null;
  port: string | null;
  hostname: string | null;
  hash: string | null;
  search: string | null;
  query: string | object | null;
  pathname: string | null;
  path: string | null;
  href: string | null;
}

const FIELDS = [
  'protocol',
  'slashes',
  'auth',
  'host',
  'port',
  'hostname',
  'hash',
  'search',
  'query',
  'pathname',
  'path',
  'href',
] as const;
const MAX_HOSTNAME = 255;
const SIMPLE_PATH = /^\/\/?(?!\/)\S*$/;
const ESCAPED = /[\t\n\r "'<>\\^`{|}]/g;
const ENDS_HOST = /[ "%';<>\\^`{|}]/;
const FORBIDDEN_IN_HOSTNAME = /[\0\t\n\r #%/:<>?@[\\\]^|]/;
const FORBIDDEN_IN_ADDRESS = /[\0\t\n\r #%/<>?@\\^|]/;

/** Whether its URLs always have `//` and a host. */
export function isSlashed(protocol: string | null): boolean {
  return /^(?:https?|ftp|gopher|file|wss?):?$/.test(protocol ?? '');
}

/** A function and no class, as packages call it on objects of their own. */
export const Url = function Url(this: LegacyUrl): void {
  for (const field of FIELDS) this[field] = null;
} as unknown as { new (): LegacyUrl; readonly prototype: LegacyUrl };

function isBlank(code: number): boolean {
  return code <= 0x20 || code === 0xa0 || code === 0xfeff;
}

function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function cut(text: string, delimiter: RegExp): [before: string, from: string] {
  const at = text.search(delimiter);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

function isAddress(hostname: string): boolean {
  return hostname.startsWith('[') && hostname.endsWith(']');
}

export function splitHost(url: LegacyUrl): void {
  const [hostname, port] = cut(url.host ?? '', /:\d*$/);
  if (port.length > 1) url.port = port.slice(1);
  if (hostname) url.hostname = hostname;
}

/** Takes the credentials, host and port off the front of the text, and returns the rest. */
function readAuthority(url: LegacyUrl, text: string, input: string): string {
  const [written, afterAuthority] = cut(text, /[#/?]/);
  const authority = written.replace(/[\t\n\r]/g, '');
  const at = authority.lastIndexOf('@');
  if (at >= 0) url.auth = decodeURIComponent(authority.slice(0, at));
  const [host, afterHost] = cut(authority.slice(at + 1), ENDS_HOST);
  let rest = afterHost + afterAuthority;
  url.host = host;
  splitHost(url);

  let hostname = url.hostname ?? '';
  const hasBrackets = isAddress(hostname);
  if (!hasBrackets) {
    const [name, badPort] = cut(hostname, /:/);
    hostname = name;
    if (badPort) rest = `/${badPort}${rest}`;
  }
  hostname = hostname.length > MAX_HOSTNAME ? '' : hostname.toLowerCase();
  if (hostname !== '') {
    if (!hasBrackets && /[^ -~]|xn--/.test(hostname)) hostname = urls.asciiDomain(hostname);
    if (hostname === '' || (hasBrackets ? FORBIDDEN_IN_ADDRESS : FORBIDDEN_IN_HOSTNAME).test(hostname))
      throw Object.assign(codedError(TypeError, 'ERR_INVALID_URL', 'Invalid URL'), { input });
  }
  url.host = url.port ? `${hostname}:${url.port}` : hostname;
  url.hostname = hasBrackets ? hostname.slice(1, -1) : hostname;
  return hasBrackets && !rest.startsWith('/') ? `/${rest}` : rest;
}

function readPath(url: LegacyUrl, text: string, parsesQuery: unknown): void {
  const [beforeHash, hash] = cut(text, /#/);
  const [pathname, search] = cut(beforeHash, /\?/);
  if (hash) url.hash = hash;
  if (search) [url.search, url.query] = [search, search.slice(1)];
  if (parsesQuery) url.query = querystring.parse(search.slice(1));
  if (pathname) url.pathname = pathname;
  else if (isSlashed(url.protocol) && url.hostname) url.pathname = '/';
  if (url.pathname || url.search) url.path = (url.pathname ?? '') + (url.search ?? '');
}

export function parseInto(
  url: LegacyUrl,
  input: unknown,
  parsesQuery?: unknown,
  slashesDenoteHost?: unknown,
): LegacyUrl {
  validateString(input, 'url');
  const [front, back] = cut(trimmed(input), /[?#]/);
  let rest = front.replaceAll('\\', '/') + back;
  if (!slashesDenoteHost && !back.includes('#') && !front.includes('@') && SIMPLE_PATH.test(rest)) {
    readPath(url, rest, parsesQuery);
    url.href = rest;
    return url;
  }
  const written = /^[a-z\d.+-]+:/i.exec(rest)?.[0] ?? '';
  if (written) url.protocol = written.toLowerCase();
  rest = rest.slice(written.length);
  if (url.protocol !== 'javascript:') {
    const mayHaveHost = slashesDenoteHost || written || /^\/\/[^@/]+@[^@/]/.test(rest);
    const hasSlashes = mayHaveHost && rest.startsWith('//');
    if (hasSlashes) [url.slashes, rest] = [true, rest.slice(2)];
    if (hasSlashes || (written && !isSlashed(written))) rest = readAuthority(url, rest, input);
    rest = rest.replace(ESCAPED, percentEscaped);
  }
  readPath(url, rest, parsesQuery);
  url.href = formatLegacy(url);
  return url;
}

export function urlParse(url: unknown, parseQueryString: unknown, slashesDenoteHost: unknown): LegacyUrl {
  return url instanceof Url ? url : parseInto(new Url(), url, parseQueryString, slashesDenoteHost);
}

function withPrefix(prefix: string, text: string): string {
  return text === '' || text.startsWith(prefix) ? text : prefix + text;
}

function authorityOf({ auth, host, hostname, port }: LegacyUrl): string {
  const credentials = auth ? `${querystring.escape(auth).replaceAll('%3A', ':')}@` : '';
  if (host) return credentials + host;
  if (!hostname) return '';
  return (
    credentials +
    (hostname.includes(':') && !isAddress(hostname) ? `[${hostname}]` : hostname) +
    (port ? `:${port}` : '')
  );
}

export function formatLegacy(url: LegacyUrl): string {
  if (typeof url !== 'object' || url === null) throw invalidArgType('urlObject', ['Object', 'string'], url);
  const protocol = !url.protocol ? '' : url.protocol.endsWith(':') ? url.protocol : `${url.protocol}:`;
  let authority = authorityOf(url);
  let pathname = (url.pathname || '').replace(/[#?]/g, percentEscaped);
  if (url.slashes || (authority && isSlashed(protocol)))
    [authority, pathname] = [`//${authority}`, withPrefix('/', pathname)];
  else if (protocol === 'file:') authority = '//';
  const query = typeof url.query === 'object' && url.query !== null ? querystring.stringify(url.query) : '';
  const search = withPrefix('?', (url.search || (query && `?${query}`)).replaceAll('#', '%23'));
  return protocol + authority + pathname + search + withPrefix('#', url.hash || '');
}
