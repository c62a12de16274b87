import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Debuggee, MomentReplay } from '../../../../src/gc/execution/debug';
import { Checkpoints } from '../../../../src/gc/execution/run/checkpoints';
import { COLLECTOR_NAMES } from '../../../../src/gc/execution/run';

const script = {
  file: 'test.heap',
  text: `// heap: size=4KB
let kept = [];
class Node { constructor(next) { this.next = next; } get depth() { return this.next ? 1 + this.next.depth : 1; } }
for (let round = 0; round < 500; round++) {
  const made = [1, 2].map((n) => new Node(kept[n]));
  try { if (round % 3 === 1) made.missing.field; } catch (error) { print(round, error.name); }
  kept = [Math.random(), ...made.filter((node) => node.depth < 3)];
  if (round % 2) gc();
}`,
};

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

function start(source = script, collector = 'mark-sweep') {
  const output = [];
  const debuggee = Debuggee.launch(source, { overrides: { collector } }, (text) => output.push(text));
  finish(debuggee.enter());
  return Object.assign(debuggee, { output });
}

function stateOf({ stopped }) {
  const variables = stopped
    .scopes(0)
    .map(({ children }) => children.named().map(({ name, text }) => `${name} ${text}`));
  return {
    moment: stopped.moment,
    stack: stopped.stack(),
    variables,
    memory: Buffer.from(stopped.readMemory(0, 4096)).toString('hex'),
  };
}

describe('time travel', () => {
  it('n steps forward and k back is n - k forward', () => {
    const steps = fc.array(fc.constantFrom('in', 'in', 'in', 'over', 'edit'), {
      minLength: 1,
      maxLength: 120,
      size: 'max',
    });
    const property = fc.property(
      steps,
      fc.nat(),
      fc.constantFrom('statement', 'instruction'),
      fc.constantFrom(...COLLECTOR_NAMES),
      (kinds, pick, granularity, collector) => {
        const forward = (debuggee, taken) => {
          for (const kind of taken) {
            finish(debuggee.step(kind === 'edit' ? 'in' : kind, granularity));
            if (kind === 'edit' && !debuggee.stopped.collector)
              debuggee.stopped.evaluate(0, 'globalThis.edited = [1]', true);
          }
          return debuggee;
        };
        const back = pick % (kinds.length + 1);
        const there = forward(start(script, collector), kinds);
        const [end, printed] = [stateOf(there), [...there.output]];
        for (let i = 0; i < back; i++) finish(there.stepBack(granularity));
        assert.deepEqual(
          stateOf(there),
          stateOf(forward(start(script, collector), kinds.slice(0, kinds.length - back))),
        );
        forward(
          there,
          kinds.slice(kinds.length - back).map((kind) => (kind === 'edit' ? 'in' : kind)),
        );
        assert.deepEqual([stateOf(there), there.output], [end, printed]);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 48 });
  });

  it('finds the same earlier stops by searching as stepping went through', () => {
    const stepped = start();
    const states = [];
    while (stepped.stopped.evaluate(0, 'typeof round === "number" && round > 20', false).text !== 'true') {
      states.push(stateOf(stepped));
      finish(stepped.step('over'));
    }
    const searched = start();
    searched.breakpoints.setLines('test.heap', [{ id: 1, line: 5, condition: 'round === 21' }]);
    finish(searched.resume());
    finish(searched.stepBack());
    for (const state of states.reverse()) {
      finish(searched.stepBack());
      assert.deepEqual(stateOf(searched), state);
    }
  });

  it('shows a second run what each step allocated, changed and made unreachable', () => {
    const source = {
      file: 'test.heap',
      text: 'let a = { list: [] };\na.list.push({});\na.list = null;\ngc();\n0;\na = 1;',
    };
    const [debuggee, replay] = [start(source), new MomentReplay(source, {})];
    const changes = () => {
      const { stopped, edits, since } = debuggee;
      const { allocated, changed, unreachable, freed } = finish(
        replay.visit({ ...stopped.moment, edits, since, collects: false }),
      ).changes;
      return [allocated.ids, changed.ids, unreachable.ids, freed];
    };
    const step = () => finish(debuggee.step('over')) && changes();
    assert.deepEqual(
      [step(), step(), step(), step()],
      [
        [[1, 2], [], [], 0],
        [[3], [2], [], 0],
        [[], [1], [2, 3], 0],
        [[], [], [], 2],
      ],
    );
    debuggee.stopped.evaluate(0, 'a.list = 5', true);
    assert.deepEqual(changes(), [[], [1], [], 2]);
  });

  it('keeps checkpoints within their budget, and closest near the newest', () => {
    const checkpoints = new Checkpoints({ steps: 0, bytes: 10 }, 200);
    for (let steps = 1; steps <= 1000; steps++) checkpoints.add({ steps, bytes: 10 });
    const before = (steps) => checkpoints.last((entry) => entry.steps <= steps).steps;
    assert.equal(checkpoints.bytes, 200);
    assert.ok(before(995) > 985 && before(500) > 100, `${before(995)} and ${before(500)}`);
  });
});
