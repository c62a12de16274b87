import { extensionOf } from './paths';

/** TypeScript writes an import with the name that the file will have once it is compiled. */
const SOURCES: Readonly<Partial<Record<string, readonly string[]>>> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** The TypeScript files that a path may stand for, best first. */
export function typeScriptFiles(path: string): string[] {
  const extension = extensionOf(path);
  const stem = path.slice(0, path.length - extension.length);
  return SOURCES[extension]?.map((source) => stem + source) ?? [`${path}.ts`, `${path}.tsx`];
}
