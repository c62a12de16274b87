import { closeSync, constants, fstatSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { FileSystem } from './file-system';

function absolute(path: string): string {
  // Editors write a drive's letter in either case, and a file must have one name.
  return resolve(path)
    .replaceAll(sep, '/')
    .replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export const nodeFileSystem: FileSystem = {
  absolute,

  kindOf(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
    } catch {
      return undefined;
    }
  },

  realPath(path) {
    try {
      return absolute(realpathSync(path));
    } catch {
      return path;
    }
  },

  storedPath(path) {
    try {
      return absolute(realpathSync.native(path));
    } catch {
      return path;
    }
  },

  read(path, limit) {
    try {
      // A pipe may have taken the file's place since it was looked at, and opening one would wait.
      const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      try {
        return readOpenFile(descriptor, limit);
      } finally {
        closeSync(descriptor);
      }
    } catch {
      return 'unreadable';
    }
  },
};

function readOpenFile(descriptor: number, limit: number): ReturnType<FileSystem['read']> {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return 'unreadable';
  if (stats.size > limit) return 'too-large';
  const bytes = new Uint8Array(stats.size);
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(descriptor, bytes, filled, bytes.length - filled, null);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
