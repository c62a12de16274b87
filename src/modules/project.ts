import { DEFAULT_OPTIONS } from '../gc/execution';
import type { ModuleFailure, ModuleFormat, ModuleRequest, ModuleSource, Script } from '../gc/execution';
import type { FileSystem } from './file-system';
import { Manifests } from './manifests';
import { ModuleError } from './module-error';
import { ancestors, extensionOf, folderOf, installedPackageOf, isInside, resolvePath } from './paths';
import { Resolver } from './resolver';
import { Texts } from './texts';

/** Where a script is. It is plain data, so that it can be sent to a worker. */
export interface ScriptPlace {
  /** Undefined for a script that has no file. */
  readonly path?: string;
  /** The workspace folder. A script with no file imports from here. */
  readonly folder?: string;
  /** The editor's text of files that have changed since they were saved, by path. */
  readonly unsaved?: Readonly<Record<string, string>>;
}

export interface ProjectOptions extends ScriptPlace {
  readonly files: FileSystem;
  /** What findings call the file at a real path. No two may have the same name. */
  readonly nameOf: (path: string) => string;
  readonly maxSourceSize?: number;
}

const FORMATS: Partial<Record<string, ModuleFormat>> = {
  '.heap': 'heap',
  '.mjs': 'module',
  '.cjs': 'commonjs',
  '.js': 'ambiguous',
  '.json': 'json',
};

/** A script and the files that it may load. Each is read once, so every run of `script` sees the same text. */
export class Project {
  readonly script: Script;
  private readonly texts: Texts;
  private readonly manifests: Manifests;
  private readonly resolver: Resolver;
  /** The script's real path, and the folder that it imports from. */
  private readonly path: string | undefined;
  private readonly folder: string | undefined;
  private readonly sources = new Map<string, ModuleSource>();
  private readonly paths = new Map<string, string>();

  constructor(
    { file, text }: Pick<Script, 'file' | 'text'>,
    private readonly options: ProjectOptions,
  ) {
    const { files, nameOf, path, folder } = options;
    this.texts = new Texts(files, options.unsaved ?? {}, nameOf);
    // A limit that is set low for scripts is not meant for their manifests.
    const manifestLimit = Math.max(this.limit, DEFAULT_OPTIONS.maxSourceSize);
    this.manifests = new Manifests(files, (manifest) => this.texts.read(manifest, manifestLimit), nameOf);
    this.resolver = new Resolver(files, this.manifests);
    this.path = path && files.realPath(path);
    this.folder = this.path ? folderOf(this.path) : folder && files.realPath(folder);

    const format = this.mainFormat();
    if (this.path) this.keep(this.path, { file, text, format, isPackage: false });
    this.script = { file, text, format, load: (...request) => this.load(...request) };
  }

  /** The text that the run was given for a file, by the name that its findings use. */
  textOf(file: string): string | undefined {
    if (file === this.script.file) return this.script.text;
    return this.sources.get(this.paths.get(file) ?? '')?.text;
  }

  private get limit(): number {
    return this.options.maxSourceSize ?? DEFAULT_OPTIONS.maxSourceSize;
  }

  private load(specifier: string, importer: string, how: ModuleRequest): ModuleSource | ModuleFailure {
    const importerPath = this.paths.get(importer);
    const folder = importerPath ? folderOf(importerPath) : this.folder;
    try {
      if (folder === undefined) {
        throw new ModuleError(
          how === 'require' ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND',
          `Cannot find module '${specifier}': this script is in no folder on disk to look from.`,
        );
      }
      const path = this.resolver.resolve({ specifier, how, folder, importer });
      return this.sources.get(path) ?? this.keep(path, this.read(path));
    } catch (error) {
      if (error instanceof ModuleError) return { code: error.code, message: error.message };
      // Such as a stack overflow in a manifest that nests without end.
      return {
        code: 'ERR_INVALID_PACKAGE_CONFIG',
        message: `Cannot resolve '${specifier}' from ${importer}`,
      };
    }
  }

  private keep(path: string, source: ModuleSource): ModuleSource {
    this.sources.set(path, source);
    this.paths.set(source.file, path);
    return source;
  }

  private read(path: string): ModuleSource {
    const file = this.options.nameOf(path);
    const format = this.formatOf(path);
    if (format === undefined) {
      throw new ModuleError(
        'ERR_UNKNOWN_FILE_EXTENSION',
        `Unknown file extension "${extensionOf(path)}" for ${file}. Only .js, .cjs, .mjs, .heap and .json files are loaded.`,
      );
    }
    const installed = installedPackageOf(path);
    // Elsewhere, JSON is where other programs keep their secrets.
    if (format === 'json' && installed === undefined && !this.isInProject(path)) {
      throw new ModuleError(
        'ERR_ACCESS_DENIED',
        `${file} is outside the script's project. JSON is loaded only from there and from node_modules.`,
      );
    }
    const isPackage = installed !== undefined && installed !== installedPackageOf(this.folder ?? '');
    return { file, text: this.texts.read(path, this.limit), format, isPackage };
  }

  private formatOf(path: string): ModuleFormat | undefined {
    const format = FORMATS[extensionOf(path).toLowerCase()];
    return format === 'ambiguous' ? (this.manifests.around(folderOf(path))?.type ?? format) : format;
  }

  private mainFormat(): NonNullable<Script['format']> {
    try {
      const format = this.path ? this.formatOf(this.path) : undefined;
      return format === undefined || format === 'json' ? 'heap' : format;
    } catch (error) {
      // A broken manifest is reported by the first import that needs it.
      if (error instanceof ModuleError) return 'ambiguous';
      throw error;
    }
  }

  private isInProject(path: string): boolean {
    const { files, folder: workspace } = this.options;
    if (workspace !== undefined && isInside(files.realPath(workspace), path)) return true;
    if (this.folder === undefined) return false;
    const isRoot = (folder: string): boolean =>
      ['package.json', '.git'].some((mark) => files.kindOf(resolvePath(folder, mark)) !== undefined);
    return isInside(ancestors(this.folder).find(isRoot) ?? this.folder, path);
  }
}
