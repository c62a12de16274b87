import { foldCase } from './paths';

/** All that resolution needs of a host. Paths are absolute, with forward slashes. */
export interface FileSystem {
  /** A path as the host's user writes it, in the form that the other methods take. */
  absolute(path: string): string;
  /** Follows links. Undefined for what is missing, and for a device, pipe or socket. */
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The path without links, or the path itself if it leads nowhere. */
  realPath(path: string): string;
  /** A real path as the disk spells it, where the disk also answers to other spellings, as macOS does. */
  storedPath?(path: string): string;
  /** A regular file's bytes, unless there are more than `limit`. */
  read(path: string, limit: number): Uint8Array | 'too-large' | 'unreadable';
}

/** The same for every path that leads to one file. It is for comparing, and not for showing or opening. */
export function identityOf(files: FileSystem, path: string): string {
  const real = files.realPath(path);
  return foldCase(files.storedPath?.(real) ?? real);
}
