import assert from 'node:assert/strict';
import { Debuggee } from '../../../../src/gc/execution/debug';

const text = `function callback(n) {
  return n + 1;
}
const twice = new Function('f', 'const once = f(1);\\ndebugger;\\nreturn f(once);');
let result = twice(callback);
result += eval('result * 2');
print(result);`;

function finish<T>(work: Iterator<unknown, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

function launch() {
  const debuggee = Debuggee.launch({ file: 'test.heap', text }, {}, () => undefined);
  assert.ok(debuggee instanceof Debuggee);
  finish(debuggee.enter());
  const lines = () => debuggee.stopped.stack().map(({ location }) => location?.line);
  const after = (work: Iterator<unknown>) => (finish(work), lines()[0]);
  return {
    debuggee,
    lines,
    step: (kind: 'in' | 'over' | 'out') => after(debuggee.step(kind, 'statement')),
    back: () => after(debuggee.stepBack('statement')),
  };
}

describe('debugging a script that compiles code', () => {
  it('steps over it, and back past where it was compiled', () => {
    const { debuggee, step, back } = launch();
    assert.deepEqual([step('over'), step('over'), step('over')], [5, 6, 7]);
    assert.deepEqual([back(), back(), back()], [6, 5, 4]);
    assert.deepEqual([step('over'), step('over'), step('over')], [5, 6, 7]);
    assert.equal(
      debuggee.stopped.evaluate(0, 'result + eval("result") + Function("return 1")()', true).text,
      '19',
    );
  });

  it("steps through it into the script's own function, and shows it in the stack where it was compiled", () => {
    const { lines, step } = launch();
    assert.deepEqual([step('in'), step('in')], [5, 2]);
    assert.deepEqual(lines(), [2, 4, 5]);
    assert.deepEqual([step('in'), step('out'), step('in')], [2, 5, 6]);
  });
});
