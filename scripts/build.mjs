// Usage: node scripts/build.mjs [--watch] [TARGET...]
import { context } from 'esbuild';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE_OPTIONS } from './bundle.mjs';
import { ROOT } from './project.mjs';

const executable = {
  name: 'executable',
  setup(build) {
    build.onEnd(({ errors }) => {
      if (errors.length === 0) chmodSync(join(ROOT, build.initialOptions.outfile), 0o755);
    });
  },
};

const TARGETS = {
  cli: { entryPoints: ['src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' }, plugins: [executable] },
  extension: { entryPoints: ['src/extension/extension.ts'] },
  'run-worker': { entryPoints: ['src/extension/run/worker-main.ts'] },
  'debug-worker': { entryPoints: ['src/extension/debug/worker-main.ts'] },
  'view-worker': { entryPoints: ['src/extension/view/worker-main.ts'] },
  webview: { entryPoints: ['src/webview/main.ts'], platform: 'browser', minify: true },
};

const args = process.argv.slice(2);
const names = args.filter((arg) => arg !== '--watch');
const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown !== undefined) {
  console.error(`Unknown target "${unknown}". The targets are ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}

async function buildTarget(name) {
  const options = { ...BUNDLE_OPTIONS, ...TARGETS[name], outfile: `dist/${name}.js` };
  if (args.includes('--watch')) return (await context({ ...options, logLevel: 'info' })).watch();
  const builder = await context(options);
  // esbuild has already printed the errors.
  await builder.rebuild().catch(() => (process.exitCode = 1));
  await builder.dispose();
}

await Promise.all((names.length > 0 ? names : Object.keys(TARGETS)).map(buildTarget));
