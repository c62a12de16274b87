import { type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type UnreadScript, refusal } from './read-script';

/** A script to read, or why an argument names none. */
export type Found = { readonly path: string } | UnreadScript;

const SCRIPT_NAME = /\.(heap|[mc]?[jt]s)$/i;
const DECLARATIONS = /\.d\.(?:[mc]?ts|[^./\\]+\.ts)$/i;
/** A folder's other code is mostly not meant to run here, so it has to be asked for by name or pattern. */
const SCRIPTS_OF_A_FOLDER = '**/*.heap';
const WILDCARD = /[*?[{]|[+@!]\(/;

/** Expands folders and patterns. Each script comes once, in the order of the arguments. */
export async function findScripts(names: readonly string[]): Promise<Found[]> {
  const found = new Map<string, Found>();
  for (const name of names) {
    for (const entry of await expand(name)) {
      const key = 'path' in entry ? (entry.path === '-' ? '-' : resolve(entry.path)) : resolve(name);
      if (!found.has(key)) found.set(key, entry);
    }
  }
  return [...found.values()];
}

async function expand(name: string): Promise<Found[]> {
  const stats = name === '-' ? undefined : statsOf(name);
  const orElse = (paths: string[], message: string): Found[] =>
    paths.length > 0 ? paths.map((path) => ({ path })) : [refusal(name, 'unreadable-file', message)];
  if (stats?.isDirectory()) {
    const message =
      'There is no .heap file in this folder. Name JavaScript or TypeScript files, or give a pattern for them.';
    return orElse(await matches(SCRIPTS_OF_A_FOLDER, name), message);
  }
  // A file that exists is meant, even if it is called "[id].heap".
  if (stats || !WILDCARD.test(name)) return [{ path: name }];
  return orElse(await matches(name), 'No .heap, JavaScript or TypeScript file matches this pattern.');
}

async function matches(pattern: string, folder?: string): Promise<string[]> {
  const { globSync } = await import('glob');
  const skipsPackages = !pattern.split(/[\\/]/).includes('node_modules');
  const root = resolve(folder ?? '.');
  const paths = globSync(pattern, {
    cwd: root,
    windowsPathsNoEscape: process.platform === 'win32',
    ignore: {
      childrenIgnored: (path) => skipsPackages && path.name === 'node_modules' && path.fullpath() !== root,
    },
  });
  return (
    paths
      .map((path) => (folder === undefined ? path : join(folder, path)))
      .filter((path) => !DECLARATIONS.test(path))
      // Reading a named pipe would wait for ever. A broken link stays, to be reported.
      .filter((path) => SCRIPT_NAME.test(path) && statsOf(path)?.isFile() !== false)
      .sort()
  );
}

/** Whatever goes wrong here goes wrong again when the file is read, and is reported then. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
