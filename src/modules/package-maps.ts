// The `exports` and `imports` fields, as in Node's "Resolution Algorithm Specification".
import type { ModuleRequest } from '../gc/execution/run';
import { isRecord, type Manifest } from './manifests';
import { ModuleError } from './module-error';

const INVALID_TARGET = 'ERR_INVALID_PACKAGE_TARGET';
/** Besides `import` or `require`. */
const CONDITIONS = ['node', 'module-sync', 'default'];

interface Lookup {
  readonly manifest: Manifest;
  readonly field: 'exports' | 'imports';
  readonly key: string;
  readonly how: ModuleRequest;
}

/** The path, from `./`, that a package exports as `.` or `./subpath`. */
export function exportedPath(manifest: Manifest, key: string, how: ModuleRequest): string {
  const target = lookUp(subpathMap(manifest), { manifest, field: 'exports', key, how });
  if (target) return target;
  const what =
    key === '.' ? 'No "exports" main defined' : `Package subpath '${key}' is not defined by "exports"`;
  throw new ModuleError('ERR_PACKAGE_PATH_NOT_EXPORTED', `${what} in ${manifest.file}`);
}

/** What `#name` stands for: a path from `./`, or another package. */
export function importedTarget(manifest: Manifest | undefined, key: string, how: ModuleRequest): string {
  if (key === '#' || key.startsWith('#/') || key.endsWith('/')) {
    const message = `Invalid module "${key}" is not a valid internal imports specifier name`;
    throw new ModuleError('ERR_INVALID_MODULE_SPECIFIER', message);
  }
  const imports = manifest?.imports;
  const target = manifest && isRecord(imports) && lookUp(imports, { manifest, field: 'imports', key, how });
  if (target) return target;
  throw new ModuleError(
    'ERR_PACKAGE_IMPORT_NOT_DEFINED',
    `Package import specifier "${key}" is not defined${manifest ? ` in package ${manifest.file}` : ''}`,
  );
}

function subpathMap({ exports, file }: Manifest): Readonly<Record<string, unknown>> {
  if (!isRecord(exports)) return { '.': exports };
  const keys = Object.keys(exports);
  const subpaths = keys.filter((key) => key.startsWith('.'));
  if (subpaths.length === keys.length) return exports;
  if (subpaths.length === 0) return { '.': exports };
  throw new ModuleError(
    'ERR_INVALID_PACKAGE_CONFIG',
    `Invalid package config ${file}. "exports" cannot contain some keys starting with '.' and some not.`,
  );
}

function lookUp(map: Readonly<Record<string, unknown>>, lookup: Lookup): string | null | undefined {
  const { key } = lookup;
  if (Object.hasOwn(map, key) && !key.includes('*') && !key.endsWith('/'))
    return choose(map[key], undefined, lookup);
  const best = Object.keys(map)
    .filter((pattern) => matches(pattern, key))
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .at(0);
  if (best === undefined) return undefined;
  const [before, after] = best.split('*');
  return choose(map[best], key.slice(before.length, key.length - after.length), lookup);
}

function matches(pattern: string, key: string): boolean {
  const parts = pattern.split('*');
  return (
    parts.length === 2 && key.length >= pattern.length && key.startsWith(parts[0]) && key.endsWith(parts[1])
  );
}

/** Null where the package withholds the path, and undefined where no condition applies. */
function choose(target: unknown, star: string | undefined, lookup: Lookup): string | null | undefined {
  if (target === null) return null;
  if (typeof target === 'string') return fillIn(target, star, lookup);
  if (Array.isArray(target)) return firstValid(target, star, lookup);
  if (!isRecord(target)) throw invalidTarget(lookup);
  for (const [condition, inner] of Object.entries(target)) {
    if (!CONDITIONS.includes(condition) && condition !== lookup.how) continue;
    const chosen = choose(inner, star, lookup);
    if (chosen !== undefined) return chosen;
  }
  return undefined;
}

function firstValid(
  targets: readonly unknown[],
  star: string | undefined,
  lookup: Lookup,
): string | null | undefined {
  let last: ModuleError | null | undefined = targets.length === 0 ? null : undefined;
  for (const target of targets) {
    try {
      const chosen = choose(target, star, lookup);
      if (chosen) return chosen;
      if (chosen === null) last = null;
    } catch (error) {
      if (!(error instanceof ModuleError && error.code === INVALID_TARGET)) throw error;
      last = error;
    }
  }
  if (last) throw last;
  return last;
}

function fillIn(target: string, star: string | undefined, lookup: Lookup): string {
  const namesPackage = lookup.field === 'imports' && !/^(?:\.\.\/|\/|[a-z][\w+.-]*:|$)/i.test(target);
  if (target.startsWith('./') ? leavesPackage(target.slice(2)) : !namesPackage) throw invalidTarget(lookup);
  if (star === undefined) return target;
  if (leavesPackage(star)) {
    throw new ModuleError(
      'ERR_INVALID_MODULE_SPECIFIER',
      `Invalid module "${lookup.key}" is not a valid match for a pattern in the "${lookup.field}" of ${lookup.manifest.file}`,
    );
  }
  return target.replaceAll('*', () => star);
}

function leavesPackage(path: string): boolean {
  const plain = path.replace(/%([0-7][\da-f])/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return plain.split(/[\\/]/).some((segment) => /^(?:\.\.?|node_modules)$/i.test(segment));
}

function invalidTarget({ field, key, manifest }: Lookup): ModuleError {
  return new ModuleError(
    INVALID_TARGET,
    `Invalid "${field}" target defined for '${key}' in the package config ${manifest.file}`,
  );
}
