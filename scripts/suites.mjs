// Finds, bundles and runs the test suites. Each resolves to its counts, `{ passed, failed }`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { ROOT, runNode, scratchFolder } from './project.mjs';

const NODE_TESTS = /^test\/(?!editor\/|webview\/).*\.test\.ts$/;
const PAGE_TESTS = /^test\/webview\/.*\.test\.ts$/;
const BROWSER_TESTS = /^test\/editor\/.*\.test\.ts$/;
const HOST_TESTS = /^test\/editor\/host\/.*\.host\.ts$/;
const HOST_MOCHA = 'test/editor/harness/host-mocha.ts';
const HOST_LAUNCHER = 'test/editor/harness/host-launcher.ts';

const MOST_JOBS = 4;
/** Each run reserves megabytes that it never touches. Left to itself, glibc soon starts to reuse and clear them. */
const LAZY_PAGES = { MALLOC_MMAP_THRESHOLD_: '131072' };

const NOTHING = { passed: 0, failed: 0 };
const ONE_FAILURE = { passed: 0, failed: 1 };

export function sum(...counts) {
  return counts.reduce((a, b) => ({ passed: a.passed + b.passed, failed: a.failed + b.failed }), NOTHING);
}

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

/** Bundles `files` and calls `launch`. A runner that crashes, or leaves no counts, is a failure. */
async function runBundled(files, launch) {
  const outdir = scratchFolder('test');
  if (!(await bundleForDevelopment(files, outdir))) return ONE_FAILURE;
  const status = await launch(outdir);
  const [logFile, countsFile] = [join(outdir, 'mocha.log'), join(outdir, 'counts.json')];
  if (existsSync(logFile)) console.log(readFileSync(logFile, 'utf8'));
  if (!existsSync(countsFile)) return ONE_FAILURE;
  const { passed, failed } = JSON.parse(readFileSync(countsFile, 'utf8'));
  return { passed, failed: status === 0 ? failed : Math.max(failed, 1) };
}

function runMocha(files, mochaArgs, env) {
  if (files.length === 0) return NOTHING;
  return runBundled(files, (outdir) =>
    runNode(
      [
        ...['--enable-source-maps', 'node_modules/mocha/bin/mocha.js', '--exit'],
        ...['--reporter', 'scripts/counting-reporter.cjs'],
        ...['--reporter-option', `countsFile=${join(outdir, 'counts.json')}`],
        ...mochaArgs,
        ...files.map((file) => bundled(outdir, file)),
      ],
      { env },
    ),
  );
}

function runInHost(filters, launch) {
  const files = testFiles(HOST_TESTS, filters);
  return files.length === 0 ? NOTHING : runBundled([...files, HOST_MOCHA, HOST_LAUNCHER], launch);
}

/** The page tests share one browser, which keeps the cores busy by itself, so only the others run side by side. */
export async function unit(filters = [], mochaArgs = []) {
  const args = ['--timeout', '60000', ...mochaArgs];
  const parallel = ['--parallel', '--jobs', String(Math.min(availableParallelism(), MOST_JOBS))];
  return sum(
    await runMocha(testFiles(NODE_TESTS, filters), [...parallel, ...args], { ...process.env, ...LAZY_PAGES }),
    await runMocha(testFiles(PAGE_TESTS, filters), args, process.env),
  );
}

export function recordings(filters, mochaArgs) {
  const usesRecordings = (file) => readFileSync(join(ROOT, file), 'utf8').includes("../recording'");
  const env = { ...process.env, ...LAZY_PAGES, HEAPSCRIPT_RECORD: '1' };
  return runMocha(
    testFiles(NODE_TESTS, filters).filter(usesRecordings),
    ['--timeout', '60000', ...mochaArgs],
    env,
  );
}

export async function editor(filters = [], mochaArgs = []) {
  // Imported here so that the other suites do not wait for the packaging tool to load.
  const { editorEnvironment } = await import('./editor/environment.mjs');
  const env = await editorEnvironment();
  const browserArgs = ['--timeout', '180000', '--slow', '20000', ...mochaArgs];
  return sum(
    await runMocha(testFiles(BROWSER_TESTS, filters), browserArgs, env),
    await runInHost(filters, (outdir) =>
      runNode([bundled(outdir, HOST_LAUNCHER), bundled(outdir, HOST_MOCHA)], { env }),
    ),
  );
}

export async function desktop(filters = []) {
  const { runInDesktop } = await import('./editor/desktop.mjs');
  return runInHost(filters, (outdir) => runInDesktop(bundled(outdir, HOST_MOCHA)));
}

/** What `desktop` does not run of `editor`. */
export function leftOutOfDesktop() {
  return testFiles(BROWSER_TESTS, []);
}

/** The filters and mocha's options on a command line. */
export function suiteArguments(args) {
  return [args.filter((arg) => !arg.startsWith('-')), args.filter((arg) => arg.startsWith('-'))];
}

/** Runs one of the suites above. A suite that cannot start, or finds no test, is a failure. */
export async function runSuite(suite, filters, mochaArgs) {
  try {
    const counts = await suite(filters, mochaArgs);
    if (counts.passed + counts.failed > 0) return counts;
    console.error(`No ${suite.name} test matches.`);
  } catch (error) {
    console.error(error);
  }
  return ONE_FAILURE;
}

export function report({ passed, failed }) {
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}
