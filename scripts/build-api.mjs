// The library that the npm package exports, and its types.
import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE_OPTIONS } from './bundle.mjs';
import { withoutLateParts } from './late-parts.mjs';
import { ROOT } from './project.mjs';

const DECLARATIONS = { 'index.ts': 'api.d.ts', 'public-types.ts': 'public-types.d.ts' };

/** Resolves to esbuild's result, with its metafile. */
export async function buildApi() {
  const options = {
    ...withoutLateParts(BUNDLE_OPTIONS),
    entryPoints: ['src/api/index.ts'],
    outfile: 'dist/api.js',
    metafile: true,
  };
  const [result, { default: typescript }] = await Promise.all([build(options), import('typescript')]);
  for (const [source, output] of Object.entries(DECLARATIONS)) {
    const text = readFileSync(join(ROOT, 'src/api', source), 'utf8');
    const { outputText } = typescript.transpileDeclaration(text, { fileName: source });
    writeFileSync(join(ROOT, 'dist', output), outputText);
  }
  return result;
}
