import { validateObject, validateString } from '../validation';

// What POSIX and Windows paths have in common.

export interface ParsedPath {
  root: string;
  dir: string;
  base: string;
  ext: string;
  name: string;
}

/** Without empty segments, `.`, and each `..` that can be undone. A root has nothing above it. */
export function simplified(segments: readonly string[], isRooted: boolean): string[] {
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (!isRooted) kept.push(segment);
  }
  return kept;
}

/** Where the last segment starts and ends, looking no further left than `floor`. */
export function lastSegment(path: string, separators: string, floor = 0): [start: number, end: number] {
  let end = path.length;
  while (end > floor && separators.includes(path[end - 1])) end--;
  let start = end;
  while (start > floor && !separators.includes(path[start - 1])) start--;
  return [start, end];
}

export function extensionOf(base: string): string {
  const dot = base.lastIndexOf('.');
  return dot <= 0 || base === '..' ? '' : base.slice(dot);
}

export function baseOf(path: unknown, suffix: unknown, lastOf: (path: string) => string): string {
  if (suffix !== undefined) validateString(suffix, 'suffix');
  validateString(path, 'path');
  if (suffix === path) return '';
  const base = lastOf(path);
  return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
}

export function parsed(path: string, rootLength: number, separators: string): ParsedPath {
  const [start, end] = lastSegment(path, separators, rootLength);
  const [root, base] = [path.slice(0, rootLength), path.slice(start, end)];
  const ext = extensionOf(base);
  return {
    root,
    dir: start > rootLength ? path.slice(0, start - 1) : root,
    base,
    ext,
    name: base.slice(0, base.length - ext.length),
  };
}

export function formatted(parts: unknown, separator: string): string {
  validateObject(parts, 'pathObject');
  const { root, name, ext }: Partial<ParsedPath> = parts;
  const dir = parts.dir || root;
  const base = parts.base || `${name || ''}${ext && ext[0] !== '.' ? '.' : ''}${ext || ''}`;
  return dir ? `${dir}${dir === root ? '' : separator}${base}` : (base as string);
}

/** Those that are not empty. */
export function partsToJoin(parts: readonly unknown[]): string[] {
  return parts.filter((part): part is string => {
    validateString(part, 'path');
    return part !== '';
  });
}

/** How many segments the two start with. */
export function sharedCount(from: readonly string[], to: readonly string[]): number {
  const differing = from.findIndex((segment, index) => segment !== to[index]);
  return differing < 0 ? from.length : differing;
}

/** The way up out of `from`, and down into `to`. */
export function route(from: readonly string[], to: readonly string[], shared: number): string[] {
  return from.slice(shared).fill('..').concat(to.slice(shared));
}
