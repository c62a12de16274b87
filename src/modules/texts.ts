import { decodeSource, EncodingError, formatBytes } from '../text';
import { type FileSystem, identityOf } from './file-system';
import { ModuleError } from './module-error';

/** Reads files as text. What the editor holds unsaved wins over the disk. */
export class Texts {
  private readonly unsaved: ReadonlyMap<string, string>;

  constructor(
    private readonly files: FileSystem,
    unsaved: Readonly<Record<string, string>>,
    private readonly nameOf: (path: string) => string,
  ) {
    this.unsaved = new Map(
      Object.entries(unsaved).map(([path, text]) => [identityOf(files, files.absolute(path)), text]),
    );
  }

  read(path: string, limit: number): string {
    const text = this.unsaved.size > 0 ? this.unsaved.get(identityOf(this.files, path)) : undefined;
    if (text !== undefined && text.length > limit) throw this.tooLarge(path, limit);
    if (text !== undefined) return text;
    const content = this.files.read(path, limit);
    if (content === 'too-large') throw this.tooLarge(path, limit);
    if (content === 'unreadable') throw new ModuleError('EACCES', `${this.nameOf(path)} could not be read.`);
    try {
      return decodeSource(content);
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      throw new ModuleError(
        'ERR_ENCODING_INVALID_ENCODED_DATA',
        `Cannot read ${this.nameOf(path)}:${error.line}:${error.column}. ${error.message}`,
      );
    }
  }

  private tooLarge(path: string, limit: number): ModuleError {
    return new ModuleError(
      'ERR_FS_FILE_TOO_LARGE',
      `${this.nameOf(path)} is larger than ${formatBytes(limit)}. ` +
        'Raise the limit with --max-source-size or the heapscript.maxSourceSize setting.',
    );
  }
}
