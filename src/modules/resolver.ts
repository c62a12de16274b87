import type { ModuleRequest } from '../gc/execution';
import type { FileSystem } from './file-system';
import type { Manifest, Manifests } from './manifests';
import { ModuleError } from './module-error';
import { exportedPath, importedTarget } from './package-maps';
import { ancestors, baseName, isPathIn, resolvePath } from './paths';

/** Node's, then ours. An addon is found only to be refused by name. */
const EXTENSIONS = ['.js', '.json', '.node', '.heap'];
const PACKAGE_NAME = /^(?:@[^/\\%]+\/)?[^@./\\%][^/\\%]*(?=\/|$)/;
const NAMES_FOLDER = /(?:^|\/)\.{0,2}$/;

/** One `import` or `require`. */
export interface Request {
  readonly specifier: string;
  readonly how: ModuleRequest;
  /** The importer's. */
  readonly folder: string;
  /** How messages name the importer. */
  readonly importer: string;
}

/** Node's two algorithms for finding a module's file. */
export class Resolver {
  constructor(
    private readonly files: FileSystem,
    private readonly manifests: Manifests,
  ) {}

  /** The file's real path. Throws `ModuleError`. */
  resolve(request: Request): string {
    const { specifier, importer, how } = request;
    const path = how === 'require' ? this.forRequire(request) : this.forImport(request);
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

  private forRequire(request: Request): string | undefined {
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

  private forImport(request: Request): string | undefined {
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

  private internal(manifest: Manifest | undefined, request: Request): string | undefined {
    const target = importedTarget(manifest, request.specifier, request.how);
    const folder = manifest?.folder ?? request.folder;
    return target.startsWith('./')
      ? urlPath(folder, target)
      : this.inPackage({ ...request, specifier: target, folder });
  }

  /** Unlike `require`, this settles on the nearest folder of the package's name, and guesses no extension. */
  private inPackage(request: Request): string | undefined {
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

function moduleFolders(folder: string): string[] {
  return ancestors(folder)
    .filter((ancestor) => baseName(ancestor) !== 'node_modules')
    .map((ancestor) => resolvePath(ancestor, 'node_modules'));
}

function exported(manifest: Manifest, name: string, { specifier, how }: Request): string {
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
