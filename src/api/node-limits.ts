import { readFileSync } from 'node:fs';
import { setMemoryGauge } from '../gc/execution/run';

/** What `ulimit -d` and `ulimit -v` set, and what counts against each. */
const LIMITS = [
  ['Max data size', 'VmData:'],
  ['Max address space', 'VmSize:'],
] as const;

/** Lets the engine stop short of this process's memory limits. Only Linux says what they are. */
export function heedMemoryLimits(): void {
  if (process.platform !== 'linux') return;
  const limitsText = readOwn('limits');
  const limits = LIMITS.map(([name, use]) => ({ bytes: numberAfter(name, limitsText), use })).filter(
    ({ bytes }) => bytes > 0,
  );
  if (limits.length === 0) return;
  setMemoryGauge(() => {
    const status = readOwn('status');
    return Math.min(...limits.map(({ bytes, use }) => bytes - 1024 * numberAfter(use, status)));
  });
}

function readOwn(file: string): string {
  try {
    return readFileSync(`/proc/self/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** 0 if there is none, as for "unlimited". */
function numberAfter(label: string, text: string): number {
  return Number(new RegExp(`^${label}\\s+(\\d+)`, 'm').exec(text)?.[1] ?? 0);
}
