import type { TypeScriptOptions } from '../gc/execution/run';
import type { FileSystem } from './file-system';
import { isRecord } from './manifests';
import { ModuleError } from './module-error';
import { ancestors, baseName, folderOf, installedPackageOf, isInside, isPathIn, resolvePath } from './paths';

/** What a `tsconfig.json` says about running, once all that it extends is merged in. */
export interface TsConfig {
  readonly options: TypeScriptOptions;
  /** Where a specifier may lead by `paths` and `baseUrl`, best first. */
  pathsFor(specifier: string): string[];
}

/** A value, and the folder of the file that sets it, which its paths start from. */
interface Setting {
  readonly value: unknown;
  readonly folder: string;
}

/** By name: the `compilerOptions`, and the lists that say which files a config covers. */
type Settings = ReadonlyMap<string, Setting>;

const INVALID = 'ERR_INVALID_TSCONFIG';
const FILE_LISTS = ['files', 'include'];
const MAX_EXTENDS_DEPTH = 32;
const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*"?)|,(?=\s*[}\]])/g;

export class TsConfigs {
  private readonly settings = new Map<string, Settings>();

  constructor(
    private readonly files: FileSystem,
    private readonly readText: (path: string) => string,
    private readonly nameOf: (path: string) => string,
    /** The file that a package exports under a name, if it does. */
    private readonly findInPackage: (specifier: string, folder: string) => string | undefined,
  ) {}

  /** That of the files in a folder. Throws `ModuleError`. */
  around(folder: string): TsConfig | undefined {
    try {
      return this.nearest(folder);
    } catch (error) {
      // A package's own config often extends a file that was not published.
      if (error instanceof ModuleError && error.code === INVALID && installedPackageOf(folder))
        return undefined;
      throw error;
    }
  }

  /** A config does not reach into `node_modules`. */
  private nearest(folder: string): TsConfig | undefined {
    for (const ancestor of ancestors(folder)) {
      if (baseName(ancestor) === 'node_modules') break;
      const nearest = resolvePath(ancestor, 'tsconfig.json');
      if (this.files.kindOf(nearest) !== 'file') continue;
      const path = this.covering(folder, nearest);
      const settings = this.read(path);
      return {
        options: optionsOf(settings),
        pathsFor: (specifier) => pathsFor(specifier, settings, folderOf(path)),
      };
    }
    return undefined;
  }

  /** A config may leave the folder to one of its `references`, as Vite's and Nx's do. */
  private covering(folder: string, nearest: string): string {
    const covers = (path: string): boolean => coversFolder(this.read(path), folderOf(path), folder);
    if (covers(nearest)) return nearest;
    const referenced = listOf(this.read(nearest).get('references')?.value).flatMap((reference) => {
      if (!isRecord(reference) || typeof reference.path !== 'string') return [];
      const path = resolvePath(folderOf(nearest), reference.path);
      return path.endsWith('.json') ? path : resolvePath(path, 'tsconfig.json');
    });
    return referenced.find((path) => this.files.kindOf(path) === 'file' && covers(path)) ?? nearest;
  }

  private read(path: string, depth = 0): Settings {
    const known = this.settings.get(path);
    if (known) return known;
    if (depth > MAX_EXTENDS_DEPTH) throw this.invalid(path, 'It extends itself.');
    const json = this.parse(path);
    const folder = folderOf(path);
    const settings = new Map<string, Setting>();
    for (const base of stringsOf(json.extends))
      for (const [name, setting] of this.read(this.baseOf(path, base), depth + 1))
        settings.set(name, setting);
    const own = Object.entries(isRecord(json.compilerOptions) ? json.compilerOptions : {});
    for (const name of FILE_LISTS) if (name in json) own.push([name, json[name]]);
    for (const [name, value] of own) settings.set(name, { value, folder });
    settings.set('references', { value: json.references, folder });
    this.settings.set(path, settings);
    return settings;
  }

  private baseOf(path: string, specifier: string): string {
    const folder = folderOf(path);
    const isPath = isPathIn(folder, specifier);
    const places = isPath
      ? [folder]
      : ancestors(folder).map((ancestor) => resolvePath(ancestor, 'node_modules'));
    const candidates = places
      .map((place) => resolvePath(place, specifier))
      .flatMap((stem) => [stem, `${stem}.json`, `${stem}/tsconfig.json`]);
    const isConfig = (candidate: string | undefined): boolean =>
      candidate !== undefined && candidate.endsWith('.json') && this.files.kindOf(candidate) === 'file';
    const found = [isPath ? undefined : this.findInPackage(specifier, folder), ...candidates].find(isConfig);
    if (found === undefined) throw this.invalid(path, 'The file that it extends was not found.');
    return this.files.realPath(found);
  }

  private parse(path: string): Readonly<Record<string, unknown>> {
    const text = this.readText(path)
      .replace(STRING_OR_COMMENT, '$1 ')
      .replace(STRING_OR_LAST_COMMA, '$1')
      .trim();
    try {
      const json: unknown = JSON.parse(text || '{}');
      if (isRecord(json)) return json;
    } catch {
      // The parser's own message is not used, since it quotes the file.
    }
    throw this.invalid(path, 'It is not a valid JSON object.');
  }

  private invalid(path: string, reason: string): ModuleError {
    return new ModuleError(INVALID, `Invalid TypeScript config ${this.nameOf(path)}. ${reason}`);
  }
}

function optionsOf(settings: Settings): TypeScriptOptions {
  const flag = (name: string): boolean | undefined => {
    const value = settings.get(name)?.value;
    return typeof value === 'boolean' ? value : undefined;
  };
  const hasNoFields = /^es(?:[356]|201\d|202[01])$/i.test(String(settings.get('target')?.value));
  return {
    alwaysStrict: flag('alwaysStrict') ?? flag('strict'),
    strictNullChecks: flag('strictNullChecks') ?? flag('strict'),
    verbatimModuleSyntax: flag('verbatimModuleSyntax'),
    useDefineForClassFields: flag('useDefineForClassFields') ?? !hasNoFields,
    experimentalDecorators: flag('experimentalDecorators'),
    emitDecoratorMetadata: flag('emitDecoratorMetadata'),
  };
}

/** `home` is the folder of the config that extends all the others, for which they may write `${configDir}`. */
function pathOf(written: string, folder: string, home: string): string {
  const [, rest] = /^\$\{configDir\}(.*)/s.exec(written) ?? [];
  return rest === undefined ? resolvePath(folder, written) : resolvePath(home, `./${rest}`);
}

function pathsFor(specifier: string, settings: Settings, home: string): string[] {
  const [baseUrl, paths] = [settings.get('baseUrl'), settings.get('paths')];
  const base = typeof baseUrl?.value === 'string' ? pathOf(baseUrl.value, baseUrl.folder, home) : undefined;
  const mapped = paths && isRecord(paths.value) ? targetsOf(specifier, paths.value) : [];
  return [
    ...mapped.map((target) => pathOf(target, base ?? paths?.folder ?? home, home)),
    ...(base === undefined ? [] : [resolvePath(base, specifier)]),
  ];
}

/** A pattern with no star wins, and then the one with the most before its star. */
function targetsOf(specifier: string, patterns: Readonly<Record<string, unknown>>): string[] {
  if (Object.hasOwn(patterns, specifier)) return stringsOf(patterns[specifier]);
  const [best] = Object.keys(patterns)
    .map((pattern) => pattern.split('*'))
    .filter((parts) => parts.length === 2 && specifier.length >= parts.join('').length)
    .filter(([before, after]) => specifier.startsWith(before) && specifier.endsWith(after))
    .sort(([a], [b]) => b.length - a.length);
  if (!best) return [];
  const star = specifier.slice(best[0].length, specifier.length - best[1].length);
  return stringsOf(patterns[best.join('*')]).map((target) => target.replace('*', () => star));
}

/** It goes by folders: a pattern counts as far as its first wildcard, and a file stands for its own folder. */
function coversFolder(settings: Settings, home: string, folder: string): boolean {
  const lists = FILE_LISTS.flatMap((name) => settings.get(name) ?? []);
  const holds = (root: string): boolean => root === folder || isInside(root, folder);
  if (lists.length === 0) return holds(home);
  return lists.some((list) =>
    stringsOf(list.value).some((pattern) => {
      const path = pathOf(pattern.replace(/[*?].*/s, ''), list.folder, home);
      return /^[^*?]*\.[cm]?[jt]sx?$/.test(pattern) ? folderOf(path) === folder : holds(path);
    }),
  );
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function stringsOf(value: unknown): string[] {
  return listOf(value).filter((each) => typeof each === 'string');
}
