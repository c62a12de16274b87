import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { JOBS, type Job } from './growth-jobs';
import { printTable, spreadOf } from './report';

const ROUNDS = 3;
const FACTOR = 10;
const EMPTY: Job = { name: 'empty', size: 0, script: () => 'print(0);', result: () => 0 };
/** Loaded before the CLI, as only a process itself can ask for its peak memory on every platform. */
const METER = `process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));`;

interface Cost {
  readonly ms: number;
  readonly megabytes: number;
}

/** `heapscript check` on each job at its usual size and at ten times that, less what an empty script costs. */
export function benchmarkGrowth(): void {
  const folder = mkdtempSync(join(tmpdir(), 'heapscript-growth-'));
  try {
    writeFileSync(join(folder, 'meter.cjs'), METER);
    const empty = measure(folder, EMPTY, 0);
    const rows = JOBS.map((job) => {
      const costs = [job.size, job.size * FACTOR].map((size) => measure(folder, job, size));
      const columns = (figure: keyof Cost): string[] => {
        const [usual, large] = costs.map((cost) => cost[figure] - empty[figure]);
        return [usual.toFixed(0), large.toFixed(0), (large / usual).toFixed(1)];
      };
      return [job.name, job.size.toLocaleString('en-US'), ...columns('ms'), ...columns('megabytes')];
    });
    const floor = `${empty.ms.toFixed(0)} ms and ${empty.megabytes.toFixed(0)} MB`;
    printTable(`Growth, median of ${ROUNDS} processes, above an empty script's ${floor}`, [
      [
        'job',
        'usual size',
        'CPU, ms',
        `at ${FACTOR} times`,
        'ratio',
        'peak, MB',
        `at ${FACTOR} times`,
        'ratio',
      ],
      ...rows,
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measure(folder: string, job: Job, size: number): Cost {
  writeFileSync(join(folder, 'job.heap'), job.script(size));
  const costs = Array.from({ length: ROUNDS }, () => checkOnce(folder, job, size));
  return {
    ms: spreadOf(costs.map(({ ms }) => ms)).median,
    megabytes: spreadOf(costs.map(({ megabytes }) => megabytes)).median,
  };
}

function checkOnce(folder: string, job: Job, size: number): Cost {
  const command = [
    '--require',
    './meter.cjs',
    resolve('dist/cli.js'),
    'check',
    '--format',
    'json',
    'job.heap',
  ];
  const { stdout, output } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const [report]: { output: string; findings: unknown[] }[] = JSON.parse(stdout);
  assert.equal(report.output, `${job.result(size)}\n`, job.name);
  assert.equal(report.findings.length, job.findings?.(size) ?? 0, job.name);
  const usage: NodeJS.ResourceUsage = JSON.parse(output[3] ?? '');
  return { ms: (usage.userCPUTime + usage.systemCPUTime) / 1000, megabytes: usage.maxRSS / 1024 };
}
