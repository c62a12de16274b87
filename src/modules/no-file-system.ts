import type { FileSystem } from './file-system';

/** The disk of a host that has none. */
export const noFileSystem: FileSystem = {
  absolute: (path) => path,
  kindOf: () => undefined,
  realPath: (path) => path,
  read: () => 'unreadable',
};
