import {
  DEFAULT_OPTIONS,
  type ModuleFailure,
  type ModuleRequest,
  type ModuleSource,
  type ScriptSyntax,
  syntaxOfName,
  type Script,
} from '../gc/execution/run';
import { type Fetched, FetchedFiles, NotFetchedError } from './fetched-files';
import { type FileSystem, identityOf } from './file-system';
import {
  type Loaded,
  type LoadedFile,
  MAX_REQUESTS,
  type OwnSyntax,
  requestKey,
  TOO_MANY_REQUESTS,
} from './loaded';
import { Manifests } from './manifests';
import { ModuleError } from './module-error';
import {
  ancestors,
  extensionOf,
  folderOf,
  hostPathOf,
  installedPackageOf,
  isInside,
  resolvePath,
  scriptPathOf,
  shortName,
} from './paths';
import { type ResolveRequest, Resolver } from './resolver';
import { Texts } from './texts';
import { TsConfigs } from './ts-configs';

/** Where a script is, in the host's own paths. It is plain data, so that it can be sent to a worker. */
export interface ScriptPlace {
  /** Undefined for a script that has no file. */
  readonly path?: string;
  /** The workspace folder. A script with no file imports from here. */
  readonly folder?: string;
  /** What goes before names from the workspace folder, where there are several. */
  readonly folderName?: string;
  /** The editor's text of files that have changed since they were saved, by path. */
  readonly unsaved?: Readonly<Record<string, string>>;
  /** Takes the disk's place, for a script that is not on one. */
  readonly fetched?: Fetched;
}

export interface ProjectOptions extends ScriptPlace {
  readonly files: FileSystem;
  /** What findings call the file at a path. By default, its path from the workspace folder, or else in full. */
  readonly nameOf?: (path: string) => string;
  readonly maxSourceSize?: number;
  /** The script's working directory, if that is not its own folder. */
  readonly cwd?: string;
}

/** A script and the files that it may load. Each is read once, so every run of `script` sees the same text. */
export class Project {
  readonly script: Script;
  /** The folder that the script imports from. */
  readonly folder: string | undefined;
  private readonly files: FileSystem;
  private readonly texts: Texts;
  private readonly manifests: Manifests;
  private readonly configs: TsConfigs;
  private readonly resolver: Resolver;
  /** The script's real path. */
  private readonly path: string | undefined;
  private readonly workspace: string | undefined;
  /** The folders around the script as the user names them, each with its real path. */
  private readonly spellings: (readonly [spelt: string, real: string])[];
  private readonly sources = new Map<string, ModuleSource>();
  private readonly paths = new Map<string, string>();
  private readonly loadedFiles: LoadedFile[] = [];
  private readonly answers = new Map<string, string | ModuleFailure>();
  private readonly missed: ResolveRequest[] = [];
  private readonly own: OwnSyntax;
  private told: { files: number; answers: number } | undefined;

  constructor(
    private readonly given: Pick<Script, 'file' | 'text' | 'typescript'>,
    private readonly options: ProjectOptions,
  ) {
    const { fetched } = options;
    const files = (this.files = fetched
      ? new FetchedFiles(fetched, [options.path, options.folder])
      : options.files);
    const [path, folder] = [options.path, options.folder].map((each) => each && files.absolute(each));
    const nameOf = (other: string): string => this.nameOf(other);
    this.workspace = folder;
    this.spellings = [...(folder ? [folder] : []), ...(path ? ancestors(folderOf(path)) : [])].map(
      (spelt) => [spelt, files.realPath(spelt)],
    );
    this.texts = new Texts(files, options.unsaved ?? {}, nameOf);
    // A limit that is set low for scripts is not meant for their manifests.
    const manifestLimit = Math.max(this.limit, DEFAULT_OPTIONS.maxSourceSize);
    const readManifest = (manifest: string): string => this.texts.read(manifest, manifestLimit);
    this.manifests = new Manifests(files, readManifest, nameOf);
    this.configs = new TsConfigs(files, readManifest, nameOf, (...request) =>
      this.resolver.exportedFile(...request),
    );
    this.resolver = new Resolver(files, this.manifests, this.configs);
    this.path = path && files.realPath(path);
    this.folder = this.path ? folderOf(this.path) : folder && files.realPath(folder);

    const { file, text } = given;
    const realPath = this.path ?? (this.folder && resolvePath(this.folder, `./${shortName(file)}`));
    const cwd = options.cwd && scriptPathOf(files.realPath(files.absolute(options.cwd)));
    const own = (this.own = {
      ...this.mainReading(),
      realPath: realPath && scriptPathOf(realPath),
      ...(cwd && { cwd }),
    });
    if (this.path) this.keep(this.path, { ...own, file, text, isPackage: false });
    this.script = { ...own, file, text, load: (...request) => this.load(...request) };
  }

  /** The text that the run was given for a file, by the name that its findings use. */
  textOf(file: string): string | undefined {
    if (file === this.script.file) return this.script.text;
    return this.sources.get(this.paths.get(file) ?? '')?.text;
  }

  /** One text for all of the host's paths that lead to one file, loaded or not. */
  identityOf(hostPath: string): string {
    return identityOf(this.files, this.files.absolute(hostPath));
  }

  get loaded(): Loaded {
    const { own, loadedFiles, answers, missed } = this;
    return {
      own,
      files: loadedFiles,
      answers: [...answers],
      ...(missed.length > 0 && { missed }),
    };
  }

  /** What `loaded` has gained since this was last called. The first call always has something. */
  takeNewlyLoaded(): Loaded | undefined {
    const { told } = this;
    if (told?.answers === this.answers.size) return undefined;
    const { files, answers, ...rest } = this.loaded;
    this.told = { files: files.length, answers: answers.length };
    return { ...rest, files: files.slice(told?.files), answers: answers.slice(told?.answers) };
  }

  /** The file that a request leads to. Throws `ModuleError`. */
  open(request: ResolveRequest): { readonly path: string; readonly source: ModuleSource } {
    const path = this.resolver.resolve(request);
    const known = this.sources.get(path);
    if (known) return { path, source: known };
    const source = this.read(path);
    this.loadedFiles.push({ ...source, path: hostPathOf(this.spell(path)) });
    return { path, source: this.keep(path, source) };
  }

  /** What the script's name, its package and its `tsconfig.json` make it. Throws `ModuleError`. */
  ownSyntax(): ScriptSyntax {
    const { path, folder } = this;
    const named = this.namedSyntax();
    // A text that has no file is in no package.
    const format = path ? this.formatIn(folderOf(path), named) : named.format;
    const typescript = folder === undefined ? named.typescript : this.typeScriptIn(folder, named);
    return { format, ...(typescript && { typescript }) };
  }

  private get limit(): number {
    return this.options.maxSourceSize ?? DEFAULT_OPTIONS.maxSourceSize;
  }

  private load(specifier: string, importer: string, how: ModuleRequest): ModuleSource | ModuleFailure {
    const key = requestKey(specifier, importer, how);
    const known = this.answers.get(key);
    if (known === undefined && this.answers.size >= MAX_REQUESTS) return TOO_MANY_REQUESTS;
    const earlier = typeof known === 'string' ? this.sources.get(this.paths.get(known) ?? '') : known;
    const answer = earlier ?? this.find(specifier, importer, how);
    this.answers.set(key, 'file' in answer ? answer.file : answer);
    return answer;
  }

  private find(specifier: string, importer: string, how: ModuleRequest): ModuleSource | ModuleFailure {
    const importerPath = this.paths.get(importer);
    const folder = importerPath ? folderOf(importerPath) : this.folder;
    const { typescript } = (importerPath && this.sources.get(importerPath)) || this.own;
    const request = { specifier, how, importer, isFromTypeScript: typescript !== undefined };
    try {
      if (folder === undefined) {
        throw new ModuleError(
          how === 'require' ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND',
          `Cannot find module '${specifier}': this script is in no folder to look from.`,
        );
      }
      return this.open({ ...request, folder }).source;
    } catch (error) {
      if (folder && error instanceof NotFetchedError) this.missed.push({ ...request, folder });
      if (error instanceof ModuleError) return { code: error.code, message: error.message };
      // Such as a stack overflow in a manifest that nests without end.
      return {
        code: 'ERR_INVALID_PACKAGE_CONFIG',
        message: `Cannot resolve '${specifier}' from ${importer}`,
      };
    }
  }

  /** A real path as the user spells it, through any links. An editor would take the two for different documents. */
  private spell(path: string): string {
    const [spelt, real] = this.spellings.find(([, folder]) => isInside(folder, path)) ?? [];
    return spelt && real ? resolvePath(spelt, `./${path.slice(real.length)}`) : path;
  }

  private nameOf(realPath: string): string {
    const { workspace, options } = this;
    const path = this.spell(realPath);
    if (options.nameOf) return options.nameOf(hostPathOf(path));
    if (workspace === undefined || !isInside(workspace, path)) return path;
    const name = path.slice(workspace.length).replace(/^\//, '');
    return options.folderName === undefined ? name : `${options.folderName}/${name}`;
  }

  private keep(path: string, source: ModuleSource): ModuleSource {
    this.sources.set(path, source);
    this.paths.set(source.file, path);
    return source;
  }

  private read(path: string): ModuleSource {
    const file = this.nameOf(path);
    const named = syntaxOfName(path);
    if (!named && extensionOf(path).toLowerCase() !== '.json') {
      throw new ModuleError(
        'ERR_UNKNOWN_FILE_EXTENSION',
        `Unknown file extension "${extensionOf(path)}" for ${file}. Only JavaScript, TypeScript, .heap and .json files are loaded.`,
      );
    }
    const installed = installedPackageOf(path);
    // JSON outside the project is refused, since other programs keep their secrets in such files.
    if (!named && installed === undefined && !this.isInProject(path)) {
      throw new ModuleError(
        'ERR_ACCESS_DENIED',
        `${file} is outside the script's project. JSON is loaded only from there and from node_modules.`,
      );
    }
    const isPackage = installed !== undefined && installed !== installedPackageOf(this.folder ?? '');
    const format = named ? this.formatIn(folderOf(path), named) : 'json';
    const typescript = named && this.typeScriptIn(folderOf(path), named);
    const text = this.texts.read(path, this.limit);
    return { file, realPath: scriptPathOf(path), text, format, ...(typescript && { typescript }), isPackage };
  }

  private formatIn(folder: string, { format }: ScriptSyntax): ScriptSyntax['format'] {
    return format === 'ambiguous' ? (this.manifests.around(folder)?.type ?? format) : format;
  }

  private typeScriptIn(folder: string, { typescript }: ScriptSyntax): ScriptSyntax['typescript'] {
    return typescript && { ...this.configs.around(folder)?.options, ...typescript };
  }

  /** Where its name says nothing, the editor may have said that it is TypeScript. */
  private namedSyntax(): ScriptSyntax {
    const { file, typescript } = this.given;
    return syntaxOfName(this.path ?? file) ?? { format: 'heap', typescript };
  }

  private mainReading(): ScriptSyntax & Pick<Script, 'fault'> {
    try {
      return this.ownSyntax();
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      // For JavaScript, a broken manifest is reported by the first import that needs it.
      const named = this.namedSyntax();
      return named.typescript ? { ...named, fault: error.message } : named;
    }
  }

  private isInProject(path: string): boolean {
    const { workspace, files } = this;
    if (workspace !== undefined && isInside(files.realPath(workspace), path)) return true;
    if (this.folder === undefined) return false;
    const isRoot = (folder: string): boolean =>
      ['package.json', '.git'].some((mark) => files.kindOf(resolvePath(folder, mark)) !== undefined);
    return isInside(ancestors(this.folder).find(isRoot) ?? this.folder, path);
  }
}
