import { validateString } from '../validation';
import {
  baseOf,
  extensionOf,
  formatted,
  lastSegment,
  parsed,
  partsToJoin,
  route,
  sharedCount,
  simplified,
  type ParsedPath,
} from './segments';

const process = require.intrinsic<{ readonly platform: string; cwd(): string }>('process');

/** On Windows, without the drive. */
function workingFolder(): string {
  const folder = process.platform === 'win32' ? process.cwd().replaceAll('\\', '/') : process.cwd();
  return process.platform === 'win32' ? folder.slice(folder.indexOf('/')) : folder;
}

function lastOf(path: string): string {
  return path.slice(...lastSegment(path, '/'));
}

function resolve(...paths: unknown[]): string {
  let whole = '';
  for (let index = paths.length - 1; index >= -1 && whole[0] !== '/'; index--) {
    const path = index < 0 ? workingFolder() : paths[index];
    validateString(path, `paths[${index}]`);
    if (path !== '') whole = `${path}/${whole}`;
  }
  const isRooted = whole[0] === '/';
  return (isRooted ? '/' : '') + simplified(whole.split('/'), isRooted).join('/') || '.';
}

function normalize(path: unknown): string {
  validateString(path, 'path');
  const isRooted = path[0] === '/';
  const tail = simplified(path.split('/'), isRooted).join('/');
  if (isRooted && tail === '') return '/';
  return (isRooted ? '/' : '') + (tail || '.') + (path.endsWith('/') ? '/' : '');
}

export const posix = {
  resolve,
  normalize,
  isAbsolute(path: unknown): boolean {
    validateString(path, 'path');
    return path[0] === '/';
  },
  join: (...parts: unknown[]): string => normalize(partsToJoin(parts).join('/')),
  relative(from: unknown, to: unknown): string {
    validateString(from, 'from');
    validateString(to, 'to');
    const [source, target] = [from, to].map((path) => resolve(path).split('/').filter(Boolean));
    return route(source, target, sharedCount(source, target)).join('/');
  },
  toNamespacedPath: (path: unknown): unknown => path,
  dirname(path: unknown): string {
    validateString(path, 'path');
    const [start] = lastSegment(path, '/');
    if (start <= 1) return path[0] === '/' ? '/' : '.';
    return start === 2 && path[0] === '/' ? '//' : path.slice(0, start - 1);
  },
  basename: (path: unknown, suffix?: unknown): string => baseOf(path, suffix, lastOf),
  extname: (path: unknown): string => extensionOf(baseOf(path, undefined, lastOf)),
  format: (parts: unknown): string => formatted(parts, '/'),
  parse(path: unknown): ParsedPath {
    validateString(path, 'path');
    return parsed(path, path[0] === '/' ? 1 : 0, '/');
  },
  sep: '/',
  delimiter: ':',
};
