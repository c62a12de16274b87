import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Loaded before the CLI. On Linux `maxRSS` is never less than the parent's size, so the kernel is asked instead. */
const METER = `const fs = require('node:fs');
process.on('exit', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  const peak = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS);
  fs.writeSync(3, JSON.stringify({ ms: (userCPUTime + systemCPUTime) / 1000, megabytes: peak / 1024 }));
});`;

/** CPU time, and peak resident memory. */
export interface Cost {
  readonly ms: number;
  readonly megabytes: number;
}

export interface Checked {
  readonly cost: Cost;
  readonly output: string;
  readonly findings: readonly { readonly code: string }[];
}

/** Runs `heapscript check` on a script, in a process of its own. */
export function checkInProcess(script: string): Checked {
  const folder = mkdtempSync(join(tmpdir(), 'heapscript-bench-'));
  try {
    writeFileSync(join(folder, 'meter.cjs'), METER);
    writeFileSync(join(folder, 'job.heap'), script);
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
    return { ...JSON.parse(stdout)[0], cost: JSON.parse(output[3] ?? '') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
