import type { Outcome } from './suite';

/** The share of each folder's tests that must pass, of those that are not left out. */
export const TARGETS: Readonly<Record<string, number>> = {
  language: 95,
  annexB: 90,
  'built-ins': 98,
  'built-ins/Array': 99,
  'built-ins/Object': 99,
  'built-ins/Map': 99,
  'built-ins/Set': 99,
  'built-ins/Promise': 99,
  'built-ins/WeakMap': 100,
  'built-ins/WeakSet': 100,
  'built-ins/WeakRef': 100,
  'built-ins/FinalizationRegistry': 100,
};

export interface Report {
  readonly text: string;
  readonly meetsTargets: boolean;
}

const HEADINGS = ['folder', 'passed', 'failed', 'rate', 'left out', 'target'];

/** One row for each folder that was asked for, and for each folder directly in it that has a failure or a target. */
export function report(folders: readonly string[], outcomes: readonly Outcome[]): Report {
  let meetsTargets = true;
  const row = (name: string, own: readonly Outcome[], target?: number): string[] => {
    const count = (status: Outcome['status']): number => own.filter((one) => one.status === status).length;
    const [passed, failed] = [count('passed'), count('failed')];
    // Rounded down, so that 100% means all.
    const rate = passed + failed === 0 ? 0 : Math.floor((1000 * passed) / (passed + failed)) / 10;
    const isMet = target === undefined || rate >= target;
    meetsTargets &&= isMet;
    const verdict = target === undefined ? '' : `${target}% ${isMet ? 'met' : 'MISSED'}`;
    return [name, passed, failed, `${rate.toFixed(1)}%`, count('left out'), verdict].map(String);
  };
  const within = (folder: string): Outcome[] =>
    outcomes.filter(({ path }) => `${path}/`.startsWith(`${folder}/`));
  const rows = folders
    .flatMap((folder) => [folder, ...notableFolders(folder, within(folder))])
    .map((folder) => row(folder, within(folder), TARGETS[folder]));
  const lines = [...table([HEADINGS, ...rows, row('all', outcomes)]), '', ...leftOutLines(outcomes)];
  return { text: lines.join('\n'), meetsTargets };
}

function notableFolders(parent: string, outcomes: readonly Outcome[]): string[] {
  const depth = parent.split('/').length + 1;
  const notable = new Set<string>();
  for (const { path, status } of outcomes) {
    const folder = path.split('/', depth).join('/');
    if (!folder.endsWith('.js') && (status === 'failed' || folder in TARGETS)) notable.add(folder);
  }
  return [...notable].sort();
}

export function failureList(outcomes: readonly Outcome[]): string {
  return outcomes
    .filter(({ status }) => status === 'failed')
    .map(({ path, reason = '' }) => `${path}\t${reason.replace(/\s+/g, ' ')}\n`)
    .sort()
    .join('');
}

function table(rows: readonly string[][]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) =>
    cells
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
}

function leftOutLines(outcomes: readonly Outcome[]): string[] {
  const counts = new Map<string, number>();
  for (const { status, reason = '' } of outcomes) {
    if (status === 'left out') counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  return [...counts].sort().map(([reason, count]) => `Left out for needing ${reason}: ${count}`);
}
