import { formatLegacy, isSlashed, parseInto, Url, type LegacyUrl } from './legacy';

// `url.resolve`. In a URL such as `mailto:a@b/c`, which has no slashes, the host counts as the path's first segment.

export function resolveAgainst(base: LegacyUrl, given: LegacyUrl | string): LegacyUrl {
  const reference =
    typeof given === 'string' ? parseInto(new Url(), given, false, true) : Object.assign(new Url(), given);
  const result = Object.assign(new Url(), base, { hash: reference.hash });
  if (reference.href === '') return finished(result);
  if (reference.slashes && !reference.protocol) {
    Object.assign(result, reference, { protocol: base.protocol });
    if (isSlashed(result.protocol) && result.hostname && !result.pathname)
      result.path = result.pathname = '/';
  } else if (!reference.protocol || reference.protocol === base.protocol) mergePaths(result, reference);
  else if (isSlashed(reference.protocol)) changeProtocol(result, reference);
  else Object.assign(result, reference);
  return finished(result);
}

function finished(url: LegacyUrl): LegacyUrl {
  url.href = formatLegacy(url);
  return url;
}

function updatePath(url: LegacyUrl): void {
  url.path = url.pathname === null && url.search === null ? null : (url.pathname ?? '') + (url.search ?? '');
}

function segmentsOf({ pathname }: LegacyUrl): string[] {
  return pathname ? pathname.split('/') : [];
}

/** The new protocol needs a host, so without one the first segment is taken for it. */
function changeProtocol(result: LegacyUrl, reference: LegacyUrl): void {
  let { host, pathname } = reference;
  if (!host && reference.protocol !== 'file:') {
    const segments = (pathname ?? '').split('/');
    while (!host && segments.length > 0) host = segments.shift() ?? '';
    pathname = segments[0] === '' && segments.length > 1 ? segments.join('/') : `/${segments.join('/')}`;
  }
  const { protocol, search, query, auth, port } = reference;
  const [hostname, slashes] = [reference.hostname || host, result.slashes || reference.slashes];
  Object.assign(result, {
    protocol,
    slashes,
    auth,
    host: host || '',
    port,
    hostname,
    search,
    query,
    pathname,
  });
  if (pathname || search) updatePath(result);
}

function foldHostIntoPath(host: string | null, segments: string[]): void {
  if (host) segments.splice(0, segments[0] === '' ? 1 : 0, host);
}

function takeHostFromPath(result: LegacyUrl, host: string | undefined): void {
  const [first, second] = (host ?? '').split('@');
  const hasAuth = first !== '' && second !== undefined;
  if (hasAuth) result.auth = first;
  result.host = result.hostname = hasAuth ? second : (host as string);
}

/** Takes out each `.`, and each `..` with the segment before it. Those left over stay only in a relative path. */
function withoutDots(segments: readonly string[], keepsExcess: boolean): string[] {
  const kept: string[] = [];
  let excess = 0;
  for (const segment of segments) {
    if (segment === '..') excess += kept.pop() === undefined ? 1 : 0;
    else if (segment !== '.') kept.push(segment);
  }
  return keepsExcess ? [...new Array<string>(excess).fill('..'), ...kept] : kept;
}

function mergePaths(result: LegacyUrl, reference: LegacyUrl): void {
  const isRooted = Boolean(reference.host || reference.pathname?.startsWith('/'));
  const hasRoot = Boolean(
    isRooted || result.pathname?.startsWith('/') || (result.host && reference.pathname),
  );
  const foldsHost = Boolean(result.protocol) && !isSlashed(result.protocol);
  let segments = segmentsOf(result);
  const added = segmentsOf(reference);
  let needsRoot = hasRoot;
  if (foldsHost) {
    foldHostIntoPath(result.host, segments);
    Object.assign(result, { host: '', hostname: '', port: null });
    if (reference.protocol) {
      foldHostIntoPath(reference.host, added);
      if (reference.host) result.auth = null;
      Object.assign(reference, { host: null, hostname: null, port: null });
    }
    needsRoot &&= added[0] === '' || segments[0] === '';
  }

  if (isRooted || added.length > 0 || reference.search !== null)
    [result.search, result.query] = [reference.search, reference.query];
  if (isRooted) {
    if (reference.host !== null) {
      if (result.host !== reference.host) result.auth = null;
      [result.host, result.port] = [reference.host, reference.port];
    }
    if (reference.hostname !== null) {
      if (result.hostname !== reference.hostname) result.auth = null;
      result.hostname = reference.hostname;
    }
    segments = added;
  } else if (added.length > 0) segments = [...segments.slice(0, -1), ...added];
  else if (reference.search !== null) {
    if (foldsHost) takeHostFromPath(result, segments[0]);
    return updatePath(result);
  }

  if (segments.length === 0) {
    result.pathname = null;
    result.path = result.search ? `/${result.search}` : null;
    return;
  }
  const last = segments.at(-1);
  const isFolder =
    last === '' ||
    ((last === '.' || last === '..') && Boolean(result.host || reference.host || segments.length > 1));
  segments = withoutDots(segments, !hasRoot);
  if (needsRoot && segments[0] !== '') segments.unshift('');
  if (isFolder && !segments.join('/').endsWith('/')) segments.push('');
  const startsAtRoot = segments[0] === '';
  if (foldsHost) takeHostFromPath(result, startsAtRoot ? '' : (segments.shift() ?? ''));
  if (!startsAtRoot && (needsRoot || (result.host && segments.length > 0))) segments.unshift('');
  result.pathname = segments.length > 0 ? segments.join('/') : null;
  updatePath(result);
  result.auth = reference.auth || result.auth;
  result.slashes ||= reference.slashes;
}
