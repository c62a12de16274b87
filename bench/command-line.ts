import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

function scratchFile(name: string, text: string): string {
  const path = join(__dirname, name);
  writeFileSync(path, text);
  return path;
}

function node(...args: string[]): { stdout: string; stderr: string } {
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

/** Whole processes: how soon a one-line script is over, and the memory that `check` takes for a large heap. */
export function benchmarkCommandLine(): void {
  const oneLine = scratchFile('one-line.heap', 'print(1 + 1);');
  const samples = Array.from({ length: START_RUNS + 1 }, () => [
    timed(() => assert.equal(node(CLI, 'run', oneLine).stdout, '2\n')),
    timed(() => node('-e', '0')),
  ]).slice(1);
  const [ours, bare] = [0, 1].map((column) => spreadOf(samples.map((pair) => pair[column])));
  printTable(`Start-up, median (range) of ${START_RUNS} runs`, [
    ['heapscript run, ms', 'node -e 0, ms', 'ratio'],
    [formatSpread(ours), formatSpread(bare), formatRatio(ours.median / bare.median)],
  ]);

  const probe = scratchFile(
    'peak.cjs',
    "process.on('exit', () => console.error(process.resourceUsage().maxRSS));",
  );
  const rows = Object.entries(MILLION).map(([name, text]) => {
    const peaks = Array.from({ length: MEMORY_RUNS }, () => {
      const { stdout, stderr } = node('--require', probe, CLI, 'check', scratchFile('million.heap', text));
      assert.match(stdout, /growing-leak/);
      return Number(stderr.trim().split('\n').at(-1)) / 1024;
    });
    return [name, formatSpread(spreadOf(peaks))];
  });
  printTable(`check with 1,000,000 live objects, median (range) of ${MEMORY_RUNS} runs`, [
    ['script', 'peak resident, MB'],
    ...rows,
  ]);
}
