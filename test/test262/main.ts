import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { failureList, report } from './report';
import { Suite, type Outcome } from './suite';

const USAGE = `Usage: npm run test262 -- CHECKOUT [FOLDER...] [--jobs N] [--failures FILE]
A folder is named from the checkout's test folder, as in built-ins/Map. By default, all that the VM is for.`;
const DEFAULT_FOLDERS = ['language', 'annexB', 'built-ins'];

interface Share {
  readonly checkout: string;
  readonly paths: readonly string[];
}

function runShare({ checkout, paths }: Share): Outcome[] {
  const suite = new Suite(checkout);
  return paths.map((path) => suite.run(path));
}

async function runInWorker(share: Share): Promise<Outcome[]> {
  const [outcomes] = await once(new Worker(__filename, { workerData: share }), 'message');
  return outcomes;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { jobs: { type: 'string', default: '1' }, failures: { type: 'string' } },
  });
  const [checkout, ...named] = positionals;
  const jobs = Number(values.jobs);
  if (checkout === undefined) throw new Error('Name a checkout of tc39/test262.');
  if (!Number.isInteger(jobs) || jobs < 1) throw new Error('--jobs takes a whole number from 1 up.');
  if (!existsSync(join(checkout, 'harness', 'assert.js')))
    throw new Error(`${checkout} is no test262 checkout.`);

  const folders = named.length > 0 ? named.map((name) => name.replace(/^test\/|\/$/g, '')) : DEFAULT_FOLDERS;
  const suite = new Suite(checkout);
  const found = folders.map((folder) => suite.find(folder));
  const empty = found.findIndex((tests) => tests.length === 0);
  if (empty >= 0) throw new Error(`The checkout has no tests in ${folders[empty]}.`);

  const paths = [...new Set(found.flat())];
  const shares = Array.from({ length: jobs }, (_, job) => ({
    checkout,
    paths: paths.filter((_path, index) => index % jobs === job),
  }));
  const outcomes = jobs === 1 ? runShare(shares[0]) : (await Promise.all(shares.map(runInWorker))).flat();
  if (values.failures !== undefined) writeFileSync(values.failures, failureList(outcomes));
  const { text, meetsTargets } = report(folders, outcomes);
  console.log(text);
  return meetsTargets ? 0 : 1;
}

if (isMainThread) {
  main().then(
    (status) => (process.exitCode = status),
    (error: unknown) => {
      console.error(`${error instanceof Error ? error.message : String(error)}\n${USAGE}`);
      process.exitCode = 2;
    },
  );
} else {
  parentPort?.postMessage(runShare(workerData));
}
