import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runScript } from '../src/gc/execution/run';

// The same work for our collector and for the one in baseline.c.

export interface Scenario {
  /** Allocate and collect: once, in 100 rounds, or once and then collect 10 times. */
  readonly shape: 'once' | 'rounds' | 'resting';
  readonly size: number;
  /** Percent of the pairs that stay alive. */
  readonly live: number;
  /** Whether the pauses that allocation starts count too. Otherwise only the `gc()` calls do. */
  readonly isTotal: boolean;
}

/** The pause of each repeat, in milliseconds. */
export type Runner = (scenario: Scenario, repeats: number) => number[];

const BODIES: Readonly<Record<Scenario['shape'], string>> = {
  once: 'allocate(); gc();',
  rounds: 'for (let round = 0; round < 100; round++) { allocate(); gc(); }',
  resting: 'allocate(); for (let round = 0; round < 10; round++) gc();',
};

function survivors({ shape, size, live }: Scenario): number {
  return ((size * live) / 100) * (shape === 'rounds' ? 100 : 1);
}

export const runOurs: Runner = (scenario, repeats) => {
  const { shape, size, live, isTotal } = scenario;
  // Garbage is held until the timed pause, or an earlier one that allocation started would free it unseen.
  const discard = isTotal ? 'pair(null, null)' : 'doomed = pair(null, doomed)';
  const text = `let kept, doomed;
    function allocate() {
      for (let i = 0; i < ${size}; i++) if (i * ${live} % 100 < ${live}) kept = pair(null, kept); else ${discard};
      doomed = null;
    }
    for (let repeat = 0; repeat < ${repeats}; repeat++) {
      kept = doomed = null; gc();
      ${BODIES[shape]}
      print(liveObjects());
    }`;
  const RESET_LINE = 7;
  const overrides = { findings: false, maxSteps: 0 };
  const { collections, output } = runScript({ file: 'pauses.heap', text }, { overrides });
  // `allocate` is an object too.
  assert.equal(output, `${survivors(scenario) + 1}\n`.repeat(repeats));
  const pauses: number[] = [];
  for (const { location, reason, pauseMs } of collections) {
    if (location.line === RESET_LINE) pauses.push(0);
    else if (reason === 'explicit' || (isTotal && reason === 'allocation'))
      pauses[pauses.length - 1] += pauseMs;
  }
  return pauses;
};

/** Undefined where there is no C compiler. */
export function baselineRunner(): Runner | undefined {
  const program = join(__dirname, 'baseline');
  const compiler = spawnSync(process.env.CC ?? 'cc', ['-O2', '-o', program, 'bench/baseline.c'], {
    stdio: 'inherit',
  });
  if (compiler.error) return undefined;
  assert.equal(compiler.status, 0, 'The baseline did not compile.');
  return (scenario, repeats) => {
    const args = [scenario.shape, scenario.size, scenario.live, repeats].map(String);
    const lines = execFileSync(program, args, { encoding: 'utf8' }).trim().split('\n');
    return lines.map((line) => {
      const [pause, left] = line.split(' ').map(Number);
      assert.equal(left, survivors(scenario));
      return pause;
    });
  };
}
