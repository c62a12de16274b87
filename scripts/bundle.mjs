// The engine relies on `const enum` being inlined across files, so everything that runs it is bundled.
import { build } from 'esbuild';
import { domainTables } from './domain-tables.mjs';
import { nodeLibrary } from './node-library.mjs';
import { ROOT } from './project.mjs';

export const BUNDLE_OPTIONS = {
  absWorkingDir: ROOT,
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  platform: 'node',
  target: 'es2023',
  external: ['vscode'],
  loader: { '.hosted.js': 'text', '.ttf': 'file' },
  plugins: [nodeLibrary, domainTables],
  sourcemap: true,
  logLevel: 'warning',
};

/** Bundles tests or benchmarks into `outdir`, keeping their paths. Resolves to false once errors are printed. */
export async function bundleForDevelopment(entryPoints, outdir) {
  try {
    await build({ ...BUNDLE_OPTIONS, entryPoints, outdir, outbase: '.', packages: 'external' });
    return true;
  } catch (error) {
    if (!error.errors) throw error;
    return false;
  }
}
