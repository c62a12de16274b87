import assert from 'node:assert/strict';
import { Debuggee, type Work } from '../src/gc/execution/debug';
import { formatBytes, formatCount } from '../src/text';
import { formatSpread, printTable, spreadOf, timed } from './report';

const ROUNDS = 5;

/** Each stops on its last line, after 10,000,000 instructions or more. */
const SCRIPTS: Readonly<Record<string, string>> = {
  arithmetic: 'let sum = 0;\nfor (let i = 0; i < 1e6; i++) sum = (sum + i) % 7;\ndebugger;',
  garbage: 'let last;\nfor (let i = 0; i < 1e6; i++) last = { i };\ndebugger;',
  'one long call': 'const fib = (n) => n < 2 ? n : fib(n - 1) + fib(n - 2);\nfib(28);\ndebugger;',
  '1,000,000 live pairs': 'let list;\nfor (let i = 0; i < 1e6; i++) list = pair(i, list);\ndebugger;',
};

function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** The first Step Back after Continue, which has to search for the statement before. */
export function benchmarkStepBack(): void {
  const rows = Object.entries(SCRIPTS).map(([name, text]) => {
    let [steps, bytes] = [0, 0];
    const samples = Array.from({ length: ROUNDS + 1 }, () => {
      const debuggee = Debuggee.launch({ file: 'bench.heap', text }, {}, () => undefined);
      assert.ok(debuggee instanceof Debuggee);
      ({ steps } = finish(debuggee.resume()).moment);
      const time = timed(() => finish(debuggee.stepBack()));
      assert.equal(debuggee.stopped?.stack()[0].location.line, 2);
      bytes = debuggee.checkpointBytes;
      return time;
    });
    return [name, formatCount(steps), formatSpread(spreadOf(samples.slice(1))), formatBytes(bytes)];
  });
  printTable(`Step Back, median (range) of ${ROUNDS} runs`, [
    ['script', 'steps', 'step back, ms', 'checkpoints'],
    ...rows,
  ]);
}
