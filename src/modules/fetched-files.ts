import type { FileSystem } from './file-system';
import { ModuleError } from './module-error';
import { baseName, folderOf, isInside, isUri, pathOfUri } from './paths';

export type Entries = ReadonlyMap<string, 'file' | 'folder'>;
export type Content = ReturnType<FileSystem['read']>;

/** The part of a slow file system that has been copied so far, by path. It can be sent to a worker. */
export interface Fetched {
  readonly folders: Map<string, Entries>;
  readonly contents: Map<string, Content>;
}

export function nothingFetched(): Fetched {
  return { folders: new Map(), contents: new Map() };
}

/** The answer is not in the copy. With a limit, what is wanted is a file's content, and otherwise a folder's entries. */
export class NotFetchedError extends ModuleError {
  constructor(
    readonly path: string,
    readonly limit?: number,
  ) {
    super(
      'ERR_NOT_FETCHED',
      'This module is named only as the script runs, so it was not fetched ahead. Start the script again to load it.',
    );
  }
}

/** Answers from a copy, as the engine cannot wait. The copy has no links, since nothing tells where one leads. */
export class FetchedFiles implements FileSystem {
  private readonly opened: readonly string[];

  /** The user has opened the script and the workspace folder, so the way to those may pass through links. */
  constructor(
    private readonly fetched: Fetched,
    opened: readonly (string | undefined)[],
  ) {
    this.opened = opened.flatMap((path) => (path ? `${this.absolute(path)}/` : []));
  }

  absolute(path: string): string {
    return isUri(path) ? pathOfUri(path) : path.replaceAll('\\', '/');
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const folder = folderOf(path);
    if (folder === path) return 'folder';
    const isOpened = this.opened.some((opened) => isInside(folder, opened));
    if (!isOpened && this.kindOf(folder) !== 'folder') return undefined;
    const entries = this.fetched.folders.get(folder);
    if (!entries) throw new NotFetchedError(folder);
    return entries.get(baseName(path));
  }

  realPath(path: string): string {
    return path;
  }

  read(path: string, limit: number): Content {
    const content = this.fetched.contents.get(path);
    if (content === undefined) throw new NotFetchedError(path, limit);
    return typeof content !== 'string' && content.length > limit ? 'too-large' : content;
  }
}
