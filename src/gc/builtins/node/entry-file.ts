import type { ModuleSource } from '../../vm/modules/loader';
import { SourceFile } from '../../vm/program/source-file';

/** The script that a run starts from, when it has been given a working directory. */
export class EntryFile extends SourceFile {
  constructor(
    source: ModuleSource,
    readonly cwd: string,
  ) {
    super(source.file, source.text, source.isPackage, source.realPath, source);
  }
}
