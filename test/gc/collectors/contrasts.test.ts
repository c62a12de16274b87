import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { buildPlayback, Replay, TracedCollection } from '../../../src/gc/execution/replay';
import { printed, run } from '../run';

const example = (name: string) => readFileSync(`examples/${name}.heap`, 'utf8');
const summary = ({ findings }) => findings.map(({ code, severity, line }) => `${line} ${severity} ${code}`);

/** Every sentence of every pause. */
function story(text: string) {
  const replay = new Replay({ file: 'test.heap', text });
  return run(text).collections.flatMap(({ index }) =>
    buildPlayback(new TracedCollection(replay.seek(index))).steps.map(({ sentence }) => sentence),
  );
}

function assertTells(text: string, ...sentences: string[]) {
  const told = story(text);
  for (const sentence of sentences)
    assert.ok(told.includes(sentence), `${sentence}\nis not in\n${told.join('\n')}`);
}

describe('recursive marking', () => {
  const directive = '// heap: collector=mark-sweep-recursive\n';

  it('goes deep on a chain, where a worklist goes wide on an array', () => {
    const depth = (text) => run(directive + text).collections.at(-1).depth;
    assert.deepEqual(depth('let a = null; for (let i = 0; i < 900; i++) a = pair(a);'), {
      stack: 900,
      worklist: 1,
    });
    assert.deepEqual(depth('const a = []; for (let i = 0; i < 900; i++) a.push(pair());'), {
      stack: 3,
      worklist: 900,
    });
  });

  it('finishes the left before it starts the right', () => {
    const text = `${directive}const p = (n, a, b) => label(pair(a, b), n); const a = p("A", p("B", p("C")), p("D"));`;
    const calls = story(text).flatMap(
      (line) => /^(?:Called mark on [A-D]|The call for [A-D] returns)/.exec(line) ?? [],
    );
    const brief = calls.map((call) => call.replace('Called mark on ', '(').replace(/^The call.*/, ')'));
    assert.equal(brief.join(''), '(A(B(C))(D))');
  });
});

describe('conservative scanning', () => {
  const collector = 'conservative';

  it('blames the store of a number that keeps garbage, which a precise collector frees', () => {
    const text = example('12-false-pointer');
    const { findings } = run(text);
    assert.deepEqual(summary({ findings }), ['4 warning lingering-reference']);
    assert.deepEqual([findings[0].objects, findings[0].path], [2, ['trackingNumber']]);
    assert.deepEqual(printed(text, { collector: 'mark-sweep' }), ['2 0', '0 0']);
    assertTells(
      text,
      'The global trackingNumber holds the number 40, which is also the address of parcel: a false pointer, so it turns grey.',
    );
  });

  it('is fooled by a local or a temporary, and not by a field', () => {
    const script = `
      function local() { const n = addressOf(pair()); return gc(); }
      const second = (_, freed) => freed;
      const box = {};
      print(local(), gc(), second(addressOf(pair()), gc()), gc());
      box.n = addressOf(pair());
      print(gc());`;
    assert.deepEqual(printed(script, { collector }), ['0 1 0 1', '1']);
  });

  it('ignores numbers that name a free block, the middle of a block, or no part of the heap', () => {
    const script = `
      let hole = addressOf(pair()) + 0.5;
      const kept = pair();
      gc();
      hole = Math.floor(hole);
      const outside = 2 ** 29, negative = -16, beyond = addressOf(kept) + 4096, builtin = addressOf(Math);
      print(gc(), liveObjects());
      hole = 0;
      const inside = addressOf(pair()) + 8, odd = inside - 7;
      print(gc(), liveObjects());`;
    assert.deepEqual(printed(script, { collector }), ['0 1', '1 1']);
  });
});

describe('reference counting', () => {
  const collector = 'refcount';

  it('frees at once, however long the script has run, and reuses the block', () => {
    const script = `
      let a = pair(); const first = addressOf(a); a = null;
      print(addressOf(pair()) === first);
      for (let i = 0; i < 100000; i++) a = pair(pair());
      print(liveObjects());
      a.left = null; print(liveObjects());
      a = null; print(liveObjects(), gc());`;
    assert.deepEqual(printed(script, { collector, verify: false }), ['true', '2', '1', '0 0']);
  });

  it('warns of the cycles that the language makes too', () => {
    const text = 'function make() {\n  function again() { return again; }\n  class A {}\n}\nmake();';
    assert.deepEqual(summary(run(text, { collector })), [
      '2 warning unreachable-cycle',
      '3 warning unreachable-cycle',
    ]);
    assert.deepEqual(summary(run(text)), []);
  });

  it('warns of the cycles that fill the heap', () => {
    const result = run('while (true) {\n const a = pair();\n a.left = a;\n}', { collector, heapSize: 4096 });
    assert.deepEqual(summary(result), ['3 warning unreachable-cycle', '2 error out-of-memory']);
  });

  it('tells the cascade', () => {
    assertTells(
      example('13-counting-leaks-cycles'),
      'By line 7, a count has reached zero.',
      'Freed A: nothing points to it, so its count is 0. So the count of B falls to 0.',
      'Freed C: its count is now 0.',
      'Done: no object was freed, and 2 objects stay. Of those, 2 are garbage that a cycle keeps counted for ever.',
    );
  });
});

describe('incremental marking', () => {
  it('shows its barrier firing', () => {
    assertTells(
      example('14-write-barrier'),
      'The write barrier fired when line 9 stored the white gem into B, already marked: it turns grey, or it would be missed.',
    );
  });

  it('takes a big array and a big heap in small slices, marking and sweeping alike', () => {
    const script =
      'const all = []; for (let i = 0; i < 100000; i++) all.push(pair()); for (let i = 0; i < 400000; i++) pair();';
    const slices = run(script, { collector: 'incremental' }).collections.filter(
      ({ kind }) => kind === 'slice',
    );
    assert.ok(slices.some(({ freed }) => freed > 0));
    assert.ok(Math.max(...slices.map(({ marked, freed }) => Math.max(marked, freed))) <= 8192);
  });
});

describe('compaction', () => {
  it('makes room where mark-and-sweep has only holes', () => {
    const text = example('15-compaction');
    assert.match(run(text, { collector: 'mark-sweep' }).findings[0].message, /no free block is that large/);
    assert.equal(run(text).failed, false);
  });

  it('slides survivors together in their order', () => {
    const text =
      '// heap: collector=mark-compact\npair(); const a = label(pair(), "A"); pair(); const b = label(pair(a), "B"); gc();';
    assert.deepEqual(printed(`${text} print(addressOf(a), addressOf(b), addressOf(pair()));`), ['16 40 64']);
    assertTells(
      text,
      'B gets the forwarding address 40, down from 88.',
      'Updated the pointers in B to where their targets will be.',
      'Moved B from 88 to 40.',
    );
  });
});

describe('copying', () => {
  it('lays survivors out breadth first, in each semispace by turns', () => {
    const script = `
      const tree = pair(pair(pair()), pair());
      for (let i = 0; i < 3; i++) { gc(); print(...[tree, tree.left, tree.right, tree.left.left].map((p) => addressOf(p))); }`;
    assert.deepEqual(printed(script, { collector: 'copying' }), [
      '528 552 576 600',
      '16 40 64 88',
      '528 552 576 600',
    ]);
  });

  it('says that it has only half of the heap', () => {
    const { findings } = run('new Array(600).fill(0);', { collector: 'copying', heapSize: 4096 });
    assert.match(findings[0].message, /keeps half of it empty/);
  });
});

describe('generations', () => {
  it('find a young object through the remembered set, and promote it', () => {
    assertTells(
      example('17-generations'),
      'The remembered set has registry.left, where a young object was stored into an old one; entry 5 turns grey.',
      'Done: freed 8 objects (224 B), and promoted 2 objects. The nursery is empty again.',
    );
  });

  it('leave old garbage to a major collection, which comes when the old generation has doubled', () => {
    const script =
      'let a; for (let round = 0; round < 30; round++) { a = null; for (let i = 0; i < 200; i++) a = pair(a); }';
    const { collections } = run(script, { collector: 'generational', heapSize: 65_536, verify: true });
    const kinds = collections.slice(0, -1).map(({ kind }) => kind);
    assert.ok(kinds.includes('major') && kinds.filter((kind) => kind === 'minor').length > kinds.length / 2);
  });
});
