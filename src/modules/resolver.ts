import { type ModuleRequest, syntaxOfName } from '../gc/execution/run';
import { NotFetchedError } from './fetched-files';
import type { FileSystem } from './file-system';
import type { Manifest, Manifests } from './manifests';
import { ModuleError } from './module-error';
import { exportedPath, importedTarget } from './package-maps';
import { ancestors, baseName, installedPackageOf, isPathIn, resolvePath } from './paths';
import type { TsConfigs } from './ts-configs';
import { typeScriptFiles } from './typescript-paths';

/** Node's, then ours. An addon is found only to be refused by name. */
const EXTENSIONS = ['.js', '.json', '.node', '.heap'];
const PACKAGE_NAME = /^(?:@[^/\\%]+\/)?[^@./\\%][^/\\%]*(?=\/|$)/;
const NAMES_FOLDER = /(?:^|\/)\.{0,2}$/;

/** One `import` or `require`. */
export interface ResolveRequest {
  readonly specifier: string;
  readonly how: ModuleRequest;
  /** The importer's. */
  readonly folder: string;
  /** How messages name the importer. */
  readonly importer: string;
  readonly isFromTypeScript?: boolean;
}

/** Node's two algorithms for finding a module's file, and what TypeScript adds to them. */
export class Resolver {
  constructor(
    private readonly files: FileSystem,
    private readonly manifests: Manifests,
    private readonly configs: TsConfigs,
  ) {}

  /** The file's real path. Throws `ModuleError`. */
  resolve(request: ResolveRequest): string {
    const first = request.isFromTypeScript ? this.forTypeScript(request) : undefined;
    try {
      return first ?? this.asOnNode(request);
    } catch (error) {
      const source =
        isNotFound(error) && !request.isFromTypeScript ? this.sourceForJavaScript(request) : undefined;
      if (source === undefined) throw error;
      return source;
    }
  }

  /** What `require` would find in a package, if anything. */
  exportedFile(specifier: string, folder: string): string | undefined {
    return unlessNotFound(() => this.forRequire({ specifier, folder, how: 'require', importer: '' }));
  }

  /** JavaScript finds a TypeScript file where Node would find nothing. Otherwise Node's error stands. */
  private sourceForJavaScript(request: ResolveRequest): string | undefined {
    try {
      const path = installedPackageOf(request.folder) ? undefined : this.forTypeScript(request);
      return path !== undefined && syntaxOfName(path)?.typescript ? path : undefined;
    } catch (error) {
      if (error instanceof ModuleError && !(error instanceof NotFetchedError)) return undefined;
      throw error;
    }
  }

  /** Undefined where Node's rules are to say what is wrong. */
  private forTypeScript(request: ResolveRequest): string | undefined {
    const { specifier, folder } = request;
    const aliases = isPathIn(folder, specifier)
      ? []
      : (this.configs.around(folder)?.pathsFor(specifier) ?? []);
    const named = (how: ModuleRequest) => (): string | undefined =>
      how === 'require' && isPathIn(folder, specifier)
        ? resolvePath(folder, specifier)
        : unlessNotFound(() => this.pathFor({ ...request, how }));
    // TypeScript's tools compile `import` to `require` and the other way round, so a package's export for either will
    // do.
    const ways = [named(request.how), named(request.how === 'import' ? 'require' : 'import')];
    for (const way of [...aliases.map((alias) => () => alias), ...ways]) {
      const path = way();
      const found = path === undefined ? undefined : this.sourceAt(path, NAMES_FOLDER.test(specifier));
      if (found !== undefined) return this.files.realPath(found);
    }
    return undefined;
  }

  /** A source wins over what is compiled from it, except in an installed package. */
  private sourceAt(path: string, isFolder: boolean): string | undefined {
    const inFile = (stem: string): string | undefined => {
      const source = (): string | undefined =>
        typeScriptFiles(stem).find((candidate) => this.isFile(candidate));
      return installedPackageOf(stem) ? (this.fileAt(stem) ?? source()) : (source() ?? this.fileAt(stem));
    };
    const file = isFolder ? undefined : inFile(path);
    if (file !== undefined || this.files.kindOf(path) !== 'folder') return file;
    const main = this.manifests.in(path)?.main;
    return (
      (main && inFile(resolvePath(path, main))) || (inFile(resolvePath(path, 'index')) ?? this.mainOf(path))
    );
  }

  private asOnNode(request: ResolveRequest): string {
    const { specifier, importer, how } = request;
    const path = this.pathFor(request);
    const kind = path === undefined ? undefined : this.files.kindOf(path);
    if (path !== undefined && kind === 'file') return this.files.realPath(path);
    if (how === 'require') throw new ModuleError('MODULE_NOT_FOUND', `Cannot find module '${specifier}'`);
    if (kind === 'folder') {
      throw new ModuleError(
        'ERR_UNSUPPORTED_DIR_IMPORT',
        `Directory import '${specifier}' is not supported resolving ES modules imported from ${importer}`,
      );
    }
    const extension = path && EXTENSIONS.find((added) => this.isFile(path + added));
    const hint = extension ? `. Did you mean to import "${specifier}${extension}"?` : '';
    throw new ModuleError(
      'ERR_MODULE_NOT_FOUND',
      `Cannot find module '${specifier}' imported from ${importer}${hint}`,
    );
  }

  private pathFor(request: ResolveRequest): string | undefined {
    return request.how === 'require' ? this.forRequire(request) : this.forImport(request);
  }

  private forRequire(request: ResolveRequest): string | undefined {
    const { specifier, folder } = request;
    if (specifier === '') return undefined;
    if (isPathIn(folder, specifier)) return this.fileOrFolder(folder, specifier);
    const own = this.manifests.around(folder);
    if (specifier.startsWith('#') && own?.imports != null) return this.internal(own, request);
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name !== undefined && own?.name === name && own.exports !== undefined)
      return exported(own, name, request);
    for (const modules of moduleFolders(folder)) {
      if (this.files.kindOf(modules) !== 'folder') continue;
      const manifest = name === undefined ? undefined : this.manifests.in(resolvePath(modules, name));
      if (name !== undefined && manifest?.exports !== undefined) return exported(manifest, name, request);
      const found = this.fileOrFolder(modules, specifier);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private forImport(request: ResolveRequest): string | undefined {
    const { specifier, folder } = request;
    if (isPathIn(folder, specifier)) return urlPath(folder, specifier);
    if (specifier.startsWith('#')) return this.internal(this.manifests.around(folder), request);
    const scheme = /^[a-z][a-z\d+.-]*:/i.exec(specifier)?.[0];
    if (scheme === undefined) return this.inPackage(request);
    const local = /^file:(?:\/\/(?:localhost)?)?(?:\/(?=[a-z]:\/)|(?=\/(?!\/)))(.*)/i.exec(specifier);
    if (local) return urlPath(folder, local[1]);
    throw new ModuleError(
      'ERR_UNSUPPORTED_ESM_URL_SCHEME',
      `Only files on this machine can be imported. Received protocol '${scheme}'`,
    );
  }

  private internal(manifest: Manifest | undefined, request: ResolveRequest): string | undefined {
    const target = importedTarget(manifest, request.specifier, request.how);
    const folder = manifest?.folder ?? request.folder;
    return target.startsWith('./')
      ? urlPath(folder, target)
      : this.inPackage({ ...request, specifier: target, folder });
  }

  /** Unlike `require`, this settles on the nearest folder of the package's name, and guesses no extension. */
  private inPackage(request: ResolveRequest): string | undefined {
    const { specifier, folder, importer, how } = request;
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name === undefined) {
      throw new ModuleError(
        'ERR_INVALID_MODULE_SPECIFIER',
        `Invalid module "${specifier}" is not a valid package name imported from ${importer}`,
      );
    }
    const own = this.manifests.around(folder);
    if (own?.name === name && own.exports !== undefined) return exported(own, name, request);
    const root = moduleFolders(folder)
      .map((modules) => resolvePath(modules, name))
      .find((candidate) => this.files.kindOf(candidate) === 'folder');
    if (root === undefined) {
      if (how === 'require') return undefined;
      throw new ModuleError(
        'ERR_MODULE_NOT_FOUND',
        `Cannot find package '${name}' imported from ${importer}`,
      );
    }
    const manifest = this.manifests.in(root);
    if (manifest?.exports !== undefined) return exported(manifest, name, request);
    return specifier === name ? this.mainOf(root) : urlPath(root, `.${specifier.slice(name.length)}`);
  }

  private fileOrFolder(folder: string, specifier: string): string | undefined {
    const path = resolvePath(folder, specifier);
    return (NAMES_FOLDER.test(specifier) ? undefined : this.fileAt(path)) ?? this.mainOf(path);
  }

  private mainOf(folder: string): string | undefined {
    const main = this.manifests.in(folder)?.main;
    const path = main ? resolvePath(folder, main) : undefined;
    return (path && (this.fileAt(path) ?? this.indexOf(path))) ?? this.indexOf(folder);
  }

  private fileAt(path: string): string | undefined {
    return this.isFile(path) ? path : this.withExtension(path);
  }

  private indexOf(folder: string): string | undefined {
    return this.withExtension(resolvePath(folder, 'index'));
  }

  private withExtension(path: string): string | undefined {
    return EXTENSIONS.map((extension) => path + extension).find((candidate) => this.isFile(candidate));
  }

  private isFile(path: string): boolean {
    return this.files.kindOf(path) === 'file';
  }
}

function isNotFound(error: unknown): boolean {
  return (
    error instanceof ModuleError &&
    /MODULE_NOT_FOUND|DIR_IMPORT|NOT_EXPORTED|INVALID_MODULE_SPECIFIER/.test(error.code)
  );
}

function unlessNotFound(find: () => string | undefined): string | undefined {
  try {
    return find();
  } catch (error) {
    if (isNotFound(error)) return undefined;
    throw error;
  }
}

function moduleFolders(folder: string): string[] {
  return ancestors(folder)
    .filter((ancestor) => baseName(ancestor) !== 'node_modules')
    .map((ancestor) => resolvePath(ancestor, 'node_modules'));
}

function exported(manifest: Manifest, name: string, { specifier, how }: ResolveRequest): string {
  return urlPath(manifest.folder, exportedPath(manifest, `.${specifier.slice(name.length)}`, how));
}

/** What `import` takes is a URL, which has escapes, and perhaps a query. */
function urlPath(folder: string, url: string): string {
  const written = url.replace(/[?#].*/s, '');
  try {
    if (!/%2f|%5c/i.test(written)) return resolvePath(folder, decodeURIComponent(written));
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
  }
  throw new ModuleError(
    'ERR_INVALID_MODULE_SPECIFIER',
    'Invalid module specifier: it must not include an encoded "/" or "\\", or a stray "%"',
  );
}
