import assert from 'node:assert/strict';
import { DESCRIPTORS } from '../../../src/gc/collectors/catalogue';
import { buildPlayback, Replay, TracedCollection } from '../../../src/gc/execution/replay';
import { printed, run, runToCollection, sessionOf } from '../run';

const TRACING = DESCRIPTORS.filter(({ method }) => method !== 'counting').map(({ name }) => name);
const CHURN = `
  const cache = new Map(), notes = new WeakMap(), keep = [];
  class Node { constructor(n) { this.n = n; this.text = "node " + n; } }
  for (let i = 0; i < 150; i++) {
    const node = label(new Node(i), "N" + i);
    notes.set(node, [i * 0.5]);
    cache.set(node, () => node);
    if (i % 7 === 0) keep.push(node); else cache.delete(node);
    if (i % 11 === 0) { const a = {}; a.self = a; }
    if (i === 100) gc();
  }
  print(keep.every((node) => cache.get(node)() === node && notes.get(node)[0] === node.n / 2), cache.size);`;

for (const { name: collector, method, moving, phases } of DESCRIPTORS) {
  describe(`the ${collector} collector`, () => {
    const cramped = { collector, heapSize: 20_000 };

    it('has the phases that its descriptor lists, and moves blocks only if that says so', () => {
      const script = {
        file: 'test.heap',
        text: 'let a = pair(); const b = pair(); gc(); pair(); a = null; gc();',
      };
      const replay = new Replay(script, { overrides: { collector } });
      const seen = new Set();
      let hasMoved = false;
      for (const { index } of run(script.text, { collector }).collections) {
        new TracedCollection(replay.seek(index)).forEachEvent((event) => {
          if (event.type === 'phase' && event.phase !== 'done') seen.add(event.phase);
          hasMoved ||= event.type === 'move';
        });
      }
      assert.deepEqual([[...seen], hasMoved], [phases, moving !== 'none']);
    });

    it('keeps and frees a chain of 300,000 pairs', () => {
      const script = `
        let head = null;
        for (let i = 0; i < 300000; i++) head = pair(i + 0.5, head);
        gc(); print(liveObjects(), head.right.left);
        head = null;
        gc(); print(liveObjects());`;
      assert.deepEqual(printed(script, { collector, verify: false }), ['300000 299998.5', '0']);
    });

    it('keeps Map keys, weak entries and closures right in a small heap', () => {
      assert.deepEqual(printed(CHURN, cramped), ['true 22']);
      assert.deepEqual(printed(CHURN, { ...cramped, stress: true, findings: false }), ['true 22']);
    });

    it("keeps a WeakMap's value only as long as its key, along a chain", () => {
      const script = `
        const next = new WeakMap();
        let first = {};
        for (let i = 0, key = first; i < 2000; i++) next.set(key, (key = {}));
        gc(); print(liveObjects());
        first = null;
        gc(); print(liveObjects());`;
      assert.deepEqual(printed(script, { collector, heapSize: 400_000 }), ['2002', '1']);
    });

    it('keeps ids and labels with their objects', () => {
      const script = 'pair(); const a = pair(); pair(); a.left = label({}, "B"); gc(); pair(); gc();';
      const replay = new Replay({ file: 'test.heap', text: script }, { overrides: { collector } });
      const { graph } = replay.seek(run(script, { collector }).collections.length - 1);
      assert.deepEqual(
        Array.from({ length: graph.count }, (_, node) => `${graph.id(node)} ${graph.name(node)}`).sort(),
        ['2 pair #2', '4 B'],
      );
    });

    it('passes through the same states watched, stepped and rewound as it does flat out', () => {
      const [fast, slow] = [sessionOf(CHURN, cramped), sessionOf(CHURN, cramped)];
      const state = ({ heap, vm }) => {
        const blocks = [];
        heap.forEachBlock((block) => blocks.push(heap.words[block]));
        return [vm.steps, heap.allocator.usedWords, heap.scriptObjects, blocks];
      };
      while (!runToCollection(fast).finished) {
        fast.collect();
        const rewind = slow.checkpoint();
        for (let ahead = 0; ahead < 3 && !runToCollection(slow).finished; ahead++) slow.collect();
        rewind();
        while (!slow.pending) slow.runScript(7);
        slow.collector.observer = {};
        while (!slow.stepCollector(1));
        slow.collector.observer = undefined;
        assert.deepEqual(state(slow), state(fast));
      }
      assert.ok(fast.collectionCount > 2);
    });

    it('can tell every pause, in the panel and in a trace, and accounts for all that it frees', () => {
      const lines = [];
      const { collections } = run(CHURN, cramped, { trace: (line) => lines.push(line) });
      const replay = new Replay({ file: 'test.heap', text: CHURN }, { overrides: cramped });
      for (const { index, freed, marked } of collections.filter(
        ({ index }) => index % 5 === 0 || collections.length < 99,
      )) {
        const { steps } = buildPlayback(new TracedCollection(replay.seek(index)));
        assert.deepEqual(
          [steps.at(-1).phase, steps.at(-1).freed, steps.at(-1).scanned],
          ['done', freed, marked],
        );
        lines.push(...steps.map(({ sentence }) => sentence));
      }
      assert.deepEqual(
        lines.filter((line) => /undefined|NaN/.test(line)),
        [],
      );
    });

    it('reports each dead cycle once', () => {
      const script = 'for (let i = 0; i < 500; i++) {\n const a = pair();\n a.left = pair(a);\n}';
      const heapSize = method === 'counting' ? 65_536 : 4096;
      const { findings } = run(script, { collector, heapSize });
      assert.deepEqual(
        findings.map(({ code, severity, line, objects }) => [code, severity, line, objects]),
        [['unreachable-cycle', method === 'counting' ? 'warning' : 'information', 3, 1000]],
      );
    });

    it('finds the same leak', () => {
      const script =
        'const all = [];\nfor (let i = 0; i < 9; i++) {\n for (let n = 0; n < 9; n++) [n];\n all.push({ i });\n gc();\n}';
      const { findings } = run(script, { collector, heapSize: 4096 });
      assert.deepEqual(
        findings.map(({ code, line }) => [code, line]),
        [['growing-leak', 4]],
      );
    });

    it('runs out of memory with a located error', () => {
      const { findings } = run('let a = null;\nwhile (true) a = pair(a);', { collector, heapSize: 65_536 });
      assert.deepEqual([findings.at(-1).code, findings.at(-1).line], ['out-of-memory', 2]);
    });

    it('finds room for a block of almost half of the heap', () => {
      const script =
        'for (let i = 0; i < 6; i++) { gc(); pair(); print(new Array(7000 + i).fill(0).length); }';
      assert.equal(printed(script, { collector, heapSize: 65_536 }).length, 6);
    });
  });
}

describe('the tracing collectors', () => {
  it('agree on what gc() frees', () => {
    const script =
      'let a = pair(); a.left = [a, () => a]; const b = { a }; print(gc()); b.a = a = null; print(gc(), liveObjects());';
    for (const collector of TRACING)
      assert.deepEqual(printed(script, { collector }), ['0', '3 1'], collector);
  });
});
