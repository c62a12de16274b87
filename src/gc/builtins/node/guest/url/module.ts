import { invalidArgType, missingArgs } from '../errors';
import { refuseMembers } from '../refusals';
import { validateObject } from '../validation';
import { fileURLToPath, pathToFileURL } from './file-urls';
import { formatLegacy, parseInto, splitHost, Url, urlParse, type LegacyUrl } from './legacy';
import { urls } from './natives';
import { URLSearchParams } from './search-params';
import { URL } from './url';

function resolved(base: LegacyUrl, reference: LegacyUrl | string): LegacyUrl {
  return (require('./legacy-resolution') as typeof import('./legacy-resolution')).resolveAgainst(
    base,
    reference,
  );
}

Object.assign(Url.prototype, {
  parse(url: unknown, parseQueryString: unknown, slashesDenoteHost: unknown): LegacyUrl {
    return parseInto(this, url, parseQueryString, slashesDenoteHost);
  },
  format(): string {
    return formatLegacy(this);
  },
  resolve(relative: unknown): string {
    return formatLegacy(resolved(this, urlParse(relative, false, true)));
  },
  resolveObject(relative: LegacyUrl | string): LegacyUrl {
    return resolved(this, relative);
  },
  parseHost(): void {
    splitHost(this);
  },
} satisfies ThisType<LegacyUrl>);

function urlResolve(source: unknown, relative: unknown): string {
  return formatLegacy(resolved(urlParse(source, false, true), urlParse(relative, false, true)));
}

function urlResolveObject(source: unknown, relative: LegacyUrl | string): unknown {
  return source ? resolved(urlParse(source, false, true), relative) : relative;
}

function formatUrl(url: URL, options: unknown): string {
  if (!options) return url.href;
  validateObject(options, 'options');
  const copy = new URL(url.href);
  if (!(options.fragment ?? true)) copy.hash = '';
  if (!(options.search ?? true)) copy.search = '';
  if (!(options.auth ?? true)) copy.username = copy.password = '';
  const { href, protocol, username, password, hostname } = copy;
  if (!options.unicode || !hostname.includes('xn--')) return href;
  const start = username || password ? href.indexOf('@') + 1 : protocol.length + '//'.length;
  return href.slice(0, start) + urls.unicodeDomain(hostname) + href.slice(start + hostname.length);
}

function urlFormat(urlObject: LegacyUrl | URL | string, options: unknown): string {
  if (urlObject instanceof URL) return formatUrl(urlObject, options);
  return formatLegacy(typeof urlObject === 'string' ? urlParse(urlObject, false, false) : urlObject);
}

function domainToASCII(domain: unknown): string {
  if (arguments.length === 0) throw missingArgs('domain');
  // The setter ignores a name that is not valid, so two URLs with different hosts end up equal only if it is valid.
  const [one, other] = ['ws://a/', 'ws://b/'].map((href) =>
    urls.withPart(href, 'hostname', `${domain}`.toWellFormed()),
  );
  return one === other ? urls.partOf(one, 'hostname') : '';
}

function domainToUnicode(domain: unknown): string {
  if (arguments.length === 0) throw missingArgs('domain');
  return urls.unicodeDomain(domainToASCII(domain));
}

function urlToHttpOptions(url: URL): object {
  if (Object(url) !== url) throw invalidArgType('url', 'Object', url);
  const { protocol, hostname, port, username, password, hash, search, pathname, href } = url;
  return {
    __proto__: null,
    ...url,
    protocol,
    hostname: hostname?.startsWith('[') ? hostname.slice(1, -1) : hostname,
    hash,
    search,
    pathname,
    path: `${pathname || ''}${search || ''}`,
    href,
    ...(port !== '' && { port: Number(port) }),
    ...((username || password) && {
      auth: `${decodeURIComponent(username)}:${decodeURIComponent(password)}`,
    }),
  };
}

const url = {
  Url,
  parse: urlParse,
  resolve: urlResolve,
  resolveObject: urlResolveObject,
  format: urlFormat,
  URL,
  URLSearchParams,
  domainToASCII,
  domainToUnicode,
  pathToFileURL,
  fileURLToPath,
  urlToHttpOptions,
};
refuseMembers(url, 'url', ['URLPattern', 'fileURLToPathBuffer']);

export default url;
