/** All that resolution needs of a host. Paths are absolute, with forward slashes. */
export interface FileSystem {
  /** A path as the host's user writes it, in the form that the other methods take. */
  absolute(path: string): string;
  /** Follows links. Undefined for what is missing, and for a device, pipe or socket. */
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The path without links, or the path itself if it leads nowhere. */
  realPath(path: string): string;
  /** A regular file's bytes, unless there are more than `limit`. */
  read(path: string, limit: number): Uint8Array | 'too-large' | 'unreadable';
}
