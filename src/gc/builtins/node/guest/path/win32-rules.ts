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

/** The start of a path: a drive, a server's share or a device, and whether the rest is counted from its top. */
interface Root {
  /** With backslashes; empty if there is none. */
  readonly device: string;
  readonly isAbsolute: boolean;
  readonly length: number;
}

const SEPARATORS = '\\/';
const SEPARATOR = /[\\/]/;
const SHARE = /^[\\/]{2}([^\\/]+)[\\/]+([^\\/]+)[\\/]?/;
const DRIVE = /^(?:[a-z]:)?/i;
/** Windows takes such a name for a device, wherever it is. */
const RESERVED = /^(?:CON|PRN|AUX|NUL|(?:COM|LPT)[1-9¹²³]):/i;

const process = require.intrinsic<{ cwd(): string }>('process');

function driveOf(path: string): string {
  return DRIVE.exec(path)?.[0] ?? '';
}

function rootOf(path: string): Root {
  const share = SHARE.exec(path);
  if (share) return { device: `\\\\${share[1]}\\${share[2]}`, isAbsolute: true, length: share[0].length };
  const device = driveOf(path);
  const isAbsolute = SEPARATOR.test(path.charAt(device.length));
  return { device, isAbsolute, length: device.length + Number(isAbsolute) };
}

/** As `rootOf`, but `\\.\` and `\\?\` are roots by themselves, so that `..` can undo what follows. */
function topOf(path: string): Root {
  const root = rootOf(path);
  return /^\\\\[.?]\\/.test(root.device)
    ? { device: root.device.slice(0, 3), isAbsolute: true, length: 4 }
    : root;
}

function lastOf(path: string): string {
  return path.slice(...lastSegment(path, SEPARATORS, driveOf(path).length));
}

function tailOf(path: string, isRooted: boolean): string {
  return simplified(path.split(SEPARATOR), isRooted).join('\\');
}

/** The working folder, unless it is on another drive. */
function startOn(device: string): string {
  const folder = process.cwd();
  const drive = driveOf(folder).toLowerCase();
  return device && drive && drive !== device.toLowerCase() ? `${device}\\` : folder;
}

function resolve(...paths: unknown[]): string {
  let [device, tail, isAbsolute] = ['', '', false];
  for (let index = paths.length - 1; index >= -1 && !(device && isAbsolute); index--) {
    const path = index < 0 ? startOn(device) : paths[index];
    validateString(path, `paths[${index}]`);
    const root = topOf(path);
    if (device && root.device && root.device.toLowerCase() !== device.toLowerCase()) continue;
    device ||= root.device;
    if (isAbsolute) continue;
    tail = `${path.slice(root.length)}\\${tail}`;
    isAbsolute = root.isAbsolute;
  }
  return device + (isAbsolute ? '\\' : '') + tailOf(tail, isAbsolute) || '.';
}

function normalize(path: unknown): string {
  validateString(path, 'path');
  const { isAbsolute, ...root } = topOf(path);
  const reserved = RESERVED.exec(path)?.[0];
  const [device, length] = reserved ? [`.\\${reserved}`, reserved.length] : [root.device, root.length];
  let tail = tailOf(path.slice(length), isAbsolute) || (isAbsolute ? '' : '.');
  if (tail && SEPARATOR.test(path.slice(-1))) tail += '\\';
  // A relative path must not come out as one that Windows would read as starting at a drive or device.
  const couldMislead = !isAbsolute && !device && (driveOf(tail) !== '' || /:(?:[\\/]|$)/.test(path));
  return (couldMislead ? '.\\' : device) + (isAbsolute ? '\\' : '') + tail;
}

function join(...parts: unknown[]): string {
  const kept = partsToJoin(parts);
  const joined = kept.join('\\');
  // Only a first part that starts as a share does may make one.
  const path = /^[\\/]{2}[^\\/]/.test(kept[0] ?? '') ? joined : joined.replace(/^[\\/]{2,}/, '\\');
  return path.split('\\').some((part) => RESERVED.test(part)) ? path.replaceAll('/', '\\') : normalize(path);
}

function relative(from: unknown, to: unknown): string {
  validateString(from, 'from');
  validateString(to, 'to');
  const segments = (path: string): string[] => path.split('\\').filter(Boolean);
  const [source, target] = [resolve(from), resolve(to)];
  const shared = sharedCount(segments(source.toLowerCase()), segments(target.toLowerCase()));
  const areApart = shared === 0 && source !== '\\' && target !== '\\';
  return areApart ? target : route(segments(source), segments(target), shared).join('\\');
}

function toNamespacedPath(path: unknown): unknown {
  if (typeof path !== 'string' || path === '') return path;
  const whole = resolve(path);
  if (whole.length <= 2) return path;
  if (/^\\\\[^?.]/.test(whole)) return `\\\\?\\UNC\\${whole.slice(2)}`;
  return /^[a-z]:\\/i.test(whole) ? `\\\\?\\${whole}` : whole;
}

export const win32 = {
  resolve,
  normalize,
  isAbsolute(path: unknown): boolean {
    validateString(path, 'path');
    return rootOf(path).isAbsolute;
  },
  join,
  relative,
  toNamespacedPath,
  dirname(path: unknown): string {
    validateString(path, 'path');
    return parsed(path, rootOf(path).length, SEPARATORS).dir || '.';
  },
  basename: (path: unknown, suffix?: unknown): string => baseOf(path, suffix, lastOf),
  extname: (path: unknown): string => extensionOf(baseOf(path, undefined, lastOf)),
  format: (parts: unknown): string => formatted(parts, '\\'),
  parse(path: unknown): ParsedPath {
    validateString(path, 'path');
    return parsed(path, rootOf(path).length, SEPARATORS);
  },
  sep: '\\',
  delimiter: ';',
};
