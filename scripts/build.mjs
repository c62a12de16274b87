// Usage: node scripts/build.mjs [--watch] [TARGET...]
import { context } from 'esbuild';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { buildApi } from './build-api.mjs';
import { BUNDLE_OPTIONS } from './bundle.mjs';
import { writeExtensionPage } from './extension-page.mjs';
import { LATE_PARTS, withoutLateParts } from './late-parts.mjs';
import { guestMetafiles } from './node-library.mjs';
import { writeNotices } from './notices.mjs';
import { ROOT } from './project.mjs';
import { webExtension } from './web-bundle.mjs';

const args = process.argv.slice(2);
const watches = args.includes('--watch');
const metafiles = [];

const executable = {
  name: 'executable',
  setup(build) {
    build.onEnd(({ errors }) => {
      if (errors.length === 0) chmodSync(join(ROOT, build.initialOptions.outfile), 0o755);
    });
  },
};

const SHIPPED = { ...BUNDLE_OPTIONS, minify: !watches, metafile: true };

async function bundle(name, entryPoint, extra = {}) {
  const options = { ...SHIPPED, ...extra, entryPoints: [entryPoint], outfile: `dist/${name}.js` };
  if (watches) return (await context({ ...options, logLevel: 'info' })).watch();
  const builder = await context(options);
  await builder.rebuild().then(
    ({ metafile }) => metafiles.push(metafile),
    // esbuild has already printed the errors.
    () => (process.exitCode = 1),
  );
  await builder.dispose();
}

function bundleForNode(name, entryPoint, extra = {}) {
  return bundle(name, entryPoint, withoutLateParts({ ...SHIPPED, ...extra }));
}

function bundleLateParts() {
  return Promise.all(
    Object.entries(LATE_PARTS).map(([name, { specifier, entry }]) =>
      bundle(`late/${name}`, entry ?? specifier),
    ),
  );
}

const TARGETS = {
  cli: () =>
    bundleForNode('cli', 'src/cli/main.ts', {
      banner: { js: '#!/usr/bin/env node' },
      plugins: [...SHIPPED.plugins, executable],
    }),
  extension: () => bundleForNode('extension', 'src/extension/extension.ts'),
  'run-worker': () => bundleForNode('run-worker', 'src/extension/run/worker-main.ts'),
  'debug-worker': () => bundleForNode('debug-worker', 'src/extension/debug/worker-main.ts'),
  'view-worker': () => bundleForNode('view-worker', 'src/extension/panel/worker-main.ts'),
  webview: () => bundle('webview', 'src/webview/vscode-main.ts', { platform: 'browser' }),
  web: () =>
    bundle(
      'web/extension',
      'src/extension/extension.ts',
      webExtension(SHIPPED, (metafile) => watches || metafiles.push(metafile)),
    ),
  api: async () => metafiles.push((await buildApi()).metafile),
};

const names = args.filter((arg) => arg !== '--watch');
const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown !== undefined) {
  console.error(`Unknown target "${unknown}". The targets are ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}

const targets = (names.length > 0 ? names : Object.keys(TARGETS)).map((name) => TARGETS[name]());
await Promise.all([...targets, bundleLateParts()]);
// Only a whole build knows all that is bundled.
if (names.length === 0 && !watches && !process.exitCode) {
  writeNotices([...metafiles, ...guestMetafiles]);
  writeExtensionPage();
}
