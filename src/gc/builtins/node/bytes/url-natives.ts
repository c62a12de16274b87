import { Special, type Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import { rangeError } from '../../../vm/interpreter/signals';
import type { Machine } from '../../../vm/machine';
import { method, type Library, type Member } from '../../../vm/realm/library';
import { fromText } from '../../../vm/values/conversions';
import type { URL_PARSER } from './url-parser';

// A URL is kept as its `href`, so these natives work from text to text. Their signatures are in `guest/url/natives.ts`.

/** The bundler runs a file that is loaded this way only at the call. */
declare function require(path: './url-parser'): typeof import('./url-parser');

const MAX_URL_LENGTH = 2 ** 22;
/** Converting a name to or from Punycode takes time in the square of its length. */
const MAX_INTERNATIONAL_NAME = 4096;
const MAX_PLAIN_LENGTH = 2048;
const CHARACTER_COST = 100;

const AUTHORITY = /^[\0- ]*(?:(?:https?|wss?|ftp|file):[\\/]*|[\\/]{2,})([^\\/?#]*)/i;
const INTERNATIONAL = /[^\0-\x7f]|%|xn--/i;
/** Matches a URL that the parser would leave unchanged, as most are. Testing this is many times faster than parsing. */
const PLAIN =
  /^(?:https?|wss?):\/\/(?:(?!xn--)[a-z\d-]+\.)*(?!xn--)[a-z][a-z\d-]*(?::(?!(?:80|443)\/)[1-9]\d{0,3})?(?:\/(?!\.|%2[eE])[\w.~!$&()*+,;=:@%-]*)+(?:\?[\w.~!$&()*+,;=:@%/?-]*)?(?:#[\w.~!$&()*+,;=:@%/?-]*)?$/;

function parser(): typeof URL_PARSER {
  return require('./url-parser').URL_PARSER;
}

function chargeForHost(vm: Machine, host: string): string {
  if (!INTERNATIONAL.test(host)) return host;
  if (host.length > MAX_INTERNATIONAL_NAME) throw rangeError('The host name is too long');
  vm.heap.work += host.length ** 2;
  return host;
}

/** For text that the parser is about to read. */
function charged(vm: Machine, text: string, isHost = false): string {
  if (text.length > MAX_URL_LENGTH) throw rangeError('The URL is too long');
  vm.heap.work += (text.length + 10) * CHARACTER_COST;
  const read = text.replace(/[\t\n\r]/g, '');
  chargeForHost(vm, isHost ? read : (AUTHORITY.exec(read)?.[1] ?? ''));
  return text;
}

function parse(vm: Machine, args: Arguments): Value {
  const input = args.text(0);
  const base = args.at(1) === Special.Undefined ? undefined : charged(vm, args.text(1));
  vm.heap.work += input.length;
  if (base === undefined && input.length <= MAX_PLAIN_LENGTH && PLAIN.test(input)) return fromText(vm, input);
  const href = parser().parseUrl(charged(vm, input), base);
  return href === undefined ? Special.Undefined : fromText(vm, href);
}

function withPart(vm: Machine, args: Arguments): Value {
  const part = args.text(1);
  const value = charged(vm, args.text(2), part.startsWith('host'));
  return fromText(vm, parser().withPart(charged(vm, args.text(0)), part, value));
}

function cut(text: string, at: number): [before: string, from: string] {
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

/** In an `href`, a delimiter that is only data is already escaped, so the parts can be cut out without the parser. */
function partOf(href: string, part: string): string {
  const colon = href.indexOf(':') + 1;
  if (part === 'protocol') return href.slice(0, colon);
  const [beforeHash, hash] = cut(href, href.indexOf('#'));
  if (part === 'hash') return hash === '#' ? '' : hash;
  const [beforeSearch, search] = cut(beforeHash, beforeHash.indexOf('?'));
  if (part === 'search') return search === '?' ? '' : search;
  const rest = beforeSearch.slice(colon);
  // Without a host, a path that starts with two slashes is written after "/.", lest it be read as one.
  if (!rest.startsWith('//')) return part === 'pathname' ? rest.replace(/^\/\.(?=\/\/)/, '') : '';
  const [authority, pathname] = cut(rest, rest.indexOf('/', 2));
  if (part === 'pathname') return pathname;
  const at = authority.lastIndexOf('@');
  const [username, password = ''] = authority.slice(2, Math.max(2, at)).split(':');
  if (part === 'username' || part === 'password') return part === 'username' ? username : password;
  const host = authority.slice(Math.max(2, at + 1));
  const [hostname, port] = cut(host, host.endsWith(']') ? -1 : host.lastIndexOf(':'));
  return part === 'host' ? host : part === 'hostname' ? hostname : port.slice(1);
}

function domainConversion(name: 'asciiDomain' | 'unicodeDomain'): Member {
  return method(1, (vm, args) => fromText(vm, parser()[name](charged(vm, args.text(0), true))));
}

export const urlLibrary: Library = {
  objects: {
    UrlNatives: {
      members: {
        parse: method(2, parse),
        withPart: method(3, withPart),
        partOf: method(2, (vm, args) => fromText(vm, partOf(args.text(0), args.text(1)))),
        asciiDomain: domainConversion('asciiDomain'),
        unicodeDomain: domainConversion('unicodeDomain'),
      },
    },
  },
};
