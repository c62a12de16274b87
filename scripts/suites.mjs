// Finds, bundles and runs the test suites. Each resolves to its counts, `{ passed, failed }`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { ROOT, runNode, scratchFolder } from './project.mjs';

const CRASHED = { passed: 0, failed: 1 };

function testFiles(pattern, filters) {
  return readdirSync(join(ROOT, 'test'), { recursive: true })
    .map((file) => `test/${file.replaceAll('\\', '/')}`)
    .filter((file) => pattern.test(file))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
    .sort();
}

function bundled(outdir, file) {
  return join(outdir, file.replace(/\.ts$/, '.js'));
}

async function runMocha(files, outdir, mochaArgs, env = {}) {
  if (files.length === 0) {
    console.error('No test file matches.');
    return CRASHED;
  }
  if (!(await bundleForDevelopment(files, outdir))) return CRASHED;
  const countsFile = join(outdir, 'counts.json');
  const status = await runNode(
    [
      '--enable-source-maps',
      'node_modules/mocha/bin/mocha.js',
      ...['--reporter', 'scripts/counting-reporter.cjs', '--reporter-option', `countsFile=${countsFile}`],
      ...['--exit', ...mochaArgs],
      ...files.map((file) => bundled(outdir, file)),
    ],
    { env: { ...process.env, ...env } },
  );
  if (!existsSync(countsFile)) return CRASHED;
  const { passed, failed } = JSON.parse(readFileSync(countsFile, 'utf8'));
  return { passed, failed: status === 0 ? failed : Math.max(failed, 1) };
}

export function unit(filters = [], mochaArgs = []) {
  const files = testFiles(/^test\/(?!editor\/).*\.test\.ts$/, filters);
  return runMocha(files, scratchFolder('unit'), ['--timeout', '60000', ...mochaArgs]);
}
