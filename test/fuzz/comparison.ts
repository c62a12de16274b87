import { format, inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { COLLECTOR_NAMES, runScript, type RunOptions } from '../../src/gc/execution/run';
import { PLAIN_PRINTER } from './plain-printer';
import type { Program } from './program';
import { Random } from './random';

export type Setup = Partial<RunOptions>;

export interface Difference {
  /** Shrinking keeps this the same, so that it does not wander off to another fault. */
  readonly kind: string;
  readonly detail: string;
}

const MAX_STEPS = 50_000_000;
/** Verifying a collection is charged in steps too. */
const MAX_VERIFIED_STEPS = 2_000_000_000;
/** The rare program that allocates much is followed only this far under stress. Its other runs must end. */
const MAX_STRESSED_STEPS = 400_000_000;
const ROOMY = 2 ** 22;

function sourceOf({ text, printsPlainly }: Program): string {
  return printsPlainly ? PLAIN_PRINTER + text : text;
}

/** What went wrong, if the program throws or does not end in time, as one that has been shrunk may. */
export function outputInNode(program: Program, timeout: number): string | Difference {
  let output = '';
  const log = (...values: unknown[]): void => void (output += `${format(...values)}\n`);
  // A function of the script's own realm, so that a reaction which is `console.log` joins that realm's jobs.
  const start = 'const console = { log: (...values) => { log(...values); } }, gc = () => {};';
  try {
    const code = `${start}(function () { ${program.isStrict ? `'use strict';` : ''} ${sourceOf(program)}\n})();`;
    runInNewContext(code, { log }, { timeout, microtaskMode: 'afterEvaluate' });
    return output;
  } catch (error) {
    return { kind: 'failure in Node', detail: inspect(error) };
  }
}

/** A plain run, two collectors in a heap that is barely enough, and one under stress. Seeds take the collectors in turn. */
export function setupsOf(seed: number): Setup[] {
  const random = new Random(~seed);
  const inTurn = (offset: number): Setup => ({
    collector: COLLECTOR_NAMES[(seed + offset) % COLLECTOR_NAMES.length],
    findings: random.oneIn(2),
  });
  const cramped = (): Setup => ({ heapSize: 8192 + 8 * random.below(2048), verify: random.oneIn(2) });
  return [
    { heapSize: ROOMY, findings: false },
    { ...inTurn(3), ...cramped() },
    { ...inTurn(6), ...cramped() },
    { ...inTurn(0), heapSize: ROOMY, stress: true, verify: true, maxSteps: MAX_STRESSED_STEPS },
  ];
}

export function differenceFrom(expected: string, program: Program, setup: Setup): Difference | undefined {
  const script = { file: program.isStrict ? 'fuzz.heap' : 'fuzz.cjs', text: sourceOf(program) };
  const maxSteps = setup.verify ? MAX_VERIFIED_STEPS : MAX_STEPS;
  try {
    const { output, failed, findings } = runScript(script, { overrides: { maxSteps, ...setup } });
    const failure = failed ? findings.at(-1) : undefined;
    const { heapSize = ROOMY } = setup;
    if (failure?.code === 'out-of-memory' && heapSize < ROOMY && expected.startsWith(output)) {
      return differenceFrom(expected, program, { ...setup, heapSize: heapSize * 2 });
    }
    if (failure?.code === 'limit' && setup.stress && expected.startsWith(output)) return undefined;
    if (failure) return { kind: failure.code, detail: `line ${failure.line}: ${failure.message}` };
    return output === expected
      ? undefined
      : { kind: 'wrong output', detail: firstDifference(expected, output) };
  } catch (error) {
    return { kind: 'host exception', detail: error instanceof Error ? `${error.stack}` : String(error) };
  }
}

function firstDifference(expected: string, actual: string): string {
  const [theirs, ours] = [expected.split('\n'), actual.split('\n')];
  const differing = theirs.findIndex((line, i) => line !== ours[i]);
  const at = differing < 0 ? theirs.length : differing;
  return `line ${at + 1} of the output\n  Node: ${theirs[at]}\n  ours: ${ours[at]}`;
}
