import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkInProcess } from './process-cost';
import { formatRatio, formatSpread, printTable, spreadOf, timed } from './report';

const START_RUNS = 21;
const MEMORY_RUNS = 3;
const CLI = 'dist/cli.js';

const MILLION: Readonly<Record<string, string>> = {
  'a leaking chain of pairs': 'let head = null; for (let i = 0; i < 1e6; i++) head = pair(i, head);',
  'a leaking array of objects': 'const all = []; for (let i = 0; i < 1e6; i++) all.push({ id: i });',
  'a Map that leaks over 10 rounds':
    'const map = new Map(); for (let i = 0; i < 1e6; i++) { map.set(i, {}); if (i % 1e5 === 99999) gc(); }',
};

function node(...args: string[]): { stdout: string } {
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

/** Whole processes: how soon a one-line script is over, and the memory that `check` takes for a large heap. */
export function benchmarkCommandLine(): void {
  const oneLine = join(__dirname, 'one-line.heap');
  writeFileSync(oneLine, 'print(1 + 1);');
  const samples = Array.from({ length: START_RUNS + 1 }, () => [
    timed(() => assert.equal(node(CLI, 'run', oneLine).stdout, '2\n')),
    timed(() => node('-e', '0')),
  ]).slice(1);
  const [ours, bare] = [0, 1].map((column) => spreadOf(samples.map((pair) => pair[column])));
  printTable(`Start-up, median (range) of ${START_RUNS} runs`, [
    ['heapscript run, ms', 'node -e 0, ms', 'ratio'],
    [formatSpread(ours), formatSpread(bare), formatRatio(ours.median / bare.median)],
  ]);

  const rows = Object.entries(MILLION).map(([name, text]) => {
    const peaks = Array.from({ length: MEMORY_RUNS }, () => {
      const { cost, findings } = checkInProcess(text);
      assert.equal(findings[0].code, 'growing-leak');
      return cost.megabytes;
    });
    return [name, formatSpread(spreadOf(peaks))];
  });
  printTable(`check with 1,000,000 live objects, median (range) of ${MEMORY_RUNS} runs`, [
    ['script', 'peak resident, MB'],
    ...rows,
  ]);
}
