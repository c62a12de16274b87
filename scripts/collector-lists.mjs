// Usage: npm run collectors
// Rewrites the lists of collectors that cannot import the catalogue: the manifest's choices and the API's type.
import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { BUNDLE_OPTIONS } from './bundle.mjs';
import { ROOT } from './project.mjs';

async function rewrite(file, change) {
  const filepath = join(ROOT, file);
  const text = change(readFileSync(filepath, 'utf8'));
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

const { outputFiles } = await build({
  ...BUNDLE_OPTIONS,
  entryPoints: ['src/gc/collectors/catalogue.ts'],
  format: 'esm',
  loader: {},
  sourcemap: false,
  write: false,
});
const { DESCRIPTORS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const names = DESCRIPTORS.map(({ name }) => name);

await rewrite('package.json', (text) => {
  const manifest = JSON.parse(text);
  const { configuration, debuggers } = manifest.contributes;
  const launch = debuggers[0].configurationAttributes.launch.properties;
  for (const choice of [configuration.properties['heapscript.collector'], launch.collector]) {
    choice.enum = names;
    choice.enumDescriptions = DESCRIPTORS.map(({ summary }) => summary);
  }
  return JSON.stringify(manifest, undefined, 2);
});

await rewrite('src/api/public-types.ts', (text) =>
  text.replace(/(?<=type CollectorName =)[^;]*/, names.map((name) => ` | '${name}'`).join('')),
);
