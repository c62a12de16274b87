import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Replay } from '../../../../src/gc/execution/replay';
import { Execution } from '../../../../src/gc/execution/run';
import { run, runToEnd, sessionOf } from '../../run';

const BUSY = `
  const seen = new Map();
  class Item { constructor(n) { this["k" + (n % 5)] = Math.random(); this.text = "item " + n; } }
  for (let n = 0; n < 400; n++) {
    seen.set(n % 37, [new Item(n), () => n]);
    try { if (n % 50 === 0) null.x; } catch (e) { print(e.message, [3, 1, 2].sort().join(), Math.random()); }
    if (n % 90 === 0) gc();
  }`;

const withoutPause = (record) => ({ ...record, pauseMs: 0 });

describe('a run', () => {
  it('is the same however its steps are sliced', () => {
    const whole = run(BUSY, { heapSize: 16_384 });
    for (const slice of [1, 97]) {
      const sliced = new Execution({ file: 'test.heap', text: BUSY }, { overrides: { heapSize: 16_384 } });
      while (!sliced.run(slice));
      assert.equal(sliced.result().output, whole.output);
      assert.deepEqual(sliced.collections.map(withoutPause), whole.collections.map(withoutPause));
    }
  });

  it('goes on from a checkpoint exactly as it did the first time', () => {
    const property = fc.property(fc.integer({ min: 1, max: 60_000 }), (steps) => {
      let output = '';
      const session = sessionOf(BUSY, { heapSize: 16_384, verify: true }, (text) => void (output += text));
      while (session.vm.steps < steps && !session.finished) {
        if (session.pending) session.collect();
        else session.runScript(steps - session.vm.steps);
      }
      const restore = session.checkpoint();
      const finish = () => {
        output = '';
        const { vm, heap, halt } = runToEnd(session);
        return [output, vm.steps, heap.top, heap.bootTop, heap.instruments.provenance.clock, halt];
      };
      const first = finish();
      restore();
      assert.deepEqual(finish(), first);
    });
    fc.assert(property, { seed: 7, numRuns: 20 });
  });
});

describe('a replay', () => {
  it('reaches any collection, in any order, with the figures of the run', () => {
    const text = `${BUSY} for (let i = 0; i < 600000; i++) pair(i, [i]);`;
    const { collections } = run(text);
    const replay = new Replay({ file: 'test.heap', text });
    for (const index of [collections.length - 1, 2, collections.length - 3, 0, 3]) {
      let recording;
      while (!(recording = replay.seek(index, 100_000)));
      assert.deepEqual(withoutPause(recording.record), withoutPause(collections[index]));
    }
    assert.throws(() => replay.seek(collections.length), RangeError);
  });

  it("gives the collector's steps, and the heap as it was before them", () => {
    const text = 'const a = label(pair(label(pair(), "B")), "A"); label(pair(a), "E"); gc();';
    const recording = new Replay({ file: 'test.heap', text }).seek(0);
    const { graph } = recording;
    const told = recording
      .events(0, recording.eventCount)
      .map((event) =>
        'node' in event ? `${event.type} ${graph.name(event.node)}` : (event.phase ?? event.type),
      );
    const marking = ['mark', 'reach A', 'scan A', 'reach B', 'scan B'];
    assert.deepEqual(told, [...marking, 'sweep', 'keep B', 'keep A', 'free E', 'release', 'done']);
    assert.deepEqual(graph.roots, [{ group: 'globals', name: 'a', node: 1, isFalse: false }]);
    assert.deepEqual(graph.fields(2, 0, Infinity), [
      { name: 'left', text: 'A', target: 1, weak: false },
      { name: 'right', text: 'null', target: -1, weak: false },
    ]);
  });
});
