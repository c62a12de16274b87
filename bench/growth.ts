import assert from 'node:assert/strict';
import { JOBS, type Job } from './growth-jobs';
import { checkInProcess, type Cost } from './process-cost';
import { printTable, spreadOf } from './report';

const ROUNDS = 3;
const FACTOR = 10;
const EMPTY: Job = { name: 'empty', size: 0, script: () => 'print(0);', result: () => 0 };

/** `heapscript check` on each job at its usual size and at ten times that, less what an empty script costs. */
export function benchmarkGrowth(): void {
  const empty = measure(EMPTY, 0);
  const rows = JOBS.map((job) => {
    const costs = [job.size, job.size * FACTOR].map((size) => measure(job, size));
    const columns = (figure: keyof Cost): string[] => {
      const [usual, large] = costs.map((cost) => cost[figure] - empty[figure]);
      return [usual.toFixed(0), large.toFixed(0), (large / usual).toFixed(1)];
    };
    return [job.name, job.size.toLocaleString('en-US'), ...columns('ms'), ...columns('megabytes')];
  });
  const floor = `${empty.ms.toFixed(0)} ms and ${empty.megabytes.toFixed(0)} MB`;
  const larger = [`at ${FACTOR} times`, 'ratio'];
  printTable(`Growth, median of ${ROUNDS} processes, above an empty script's ${floor}`, [
    ['job', 'usual size', 'CPU, ms', ...larger, 'peak, MB', ...larger],
    ...rows,
  ]);
}

function measure(job: Job, size: number): Cost {
  const costs = Array.from({ length: ROUNDS }, () => {
    const { cost, output, findings } = checkInProcess(job.script(size));
    assert.equal(output, `${job.result(size)}\n`, job.name);
    assert.equal(findings.length, job.findings?.(size) ?? 0, job.name);
    return cost;
  });
  return {
    ms: spreadOf(costs.map(({ ms }) => ms)).median,
    megabytes: spreadOf(costs.map(({ megabytes }) => megabytes)).median,
  };
}
