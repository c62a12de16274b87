import { toASCII, toUnicode } from 'tr46';
import {
  basicURLParse,
  cannotHaveAUsernamePasswordPort,
  hasAnOpaquePath,
  serializeURL,
} from 'whatwg-url/lib/url-state-machine.js';
import { setThePassword, setTheUsername, type UrlRecord } from 'whatwg-url/lib/url-state-machine.js';

// The URL Standard's parser, from text to text. Its tables are large, so this file is loaded on first use.

function parseUrl(input: string, base: string | undefined): string | undefined {
  const baseURL = base === undefined ? undefined : basicURLParse(base);
  const url = baseURL === null ? null : basicURLParse(input, { baseURL });
  return url ? serializeURL(url) : undefined;
}

/** What the setter of that name makes of a URL. */
function withPart(href: string, part: string, value: string): string {
  const url = basicURLParse(href);
  if (!url) return href;
  setPart(url, part, value);
  return serializeURL(url);
}

function setPart(url: UrlRecord, part: string, value: string): void {
  const parseAs = (stateOverride: string, text = value): void =>
    void basicURLParse(text, { url, stateOverride });
  if (['username', 'password', 'port'].includes(part) && cannotHaveAUsernamePasswordPort(url)) return;
  if (['host', 'hostname', 'pathname'].includes(part) && hasAnOpaquePath(url)) return;
  switch (part) {
    case 'protocol':
      return parseAs('scheme start', `${value}:`);
    case 'username':
      return setTheUsername(url, value);
    case 'password':
      return setThePassword(url, value);
    case 'host':
    case 'hostname':
      return parseAs(part);
    case 'port':
      if (value === '') url.port = null;
      else parseAs(part);
      return;
    case 'pathname':
      url.path = [];
      return parseAs('path start');
    case 'search':
      url.query = value === '' ? null : '';
      return value === '' ? undefined : parseAs('query', value.replace(/^\?/, ''));
    case 'hash':
      url.fragment = value === '' ? null : '';
      return value === '' ? undefined : parseAs('fragment', value.replace(/^#/, ''));
  }
}

/** Empty for a name that is not valid. */
function asciiDomain(domain: string): string {
  return toASCII(domain, { checkBidi: true, checkJoiners: true }) ?? '';
}

function unicodeDomain(domain: string): string {
  return toUnicode(domain).domain;
}

export const URL_PARSER = { parseUrl, withPart, asciiDomain, unicodeDomain };
