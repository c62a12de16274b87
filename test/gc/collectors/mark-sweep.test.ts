import assert from 'node:assert/strict';
import { printed, run, runToCollection, sessionOf } from '../run';

const rows = (lines: string[]) =>
  lines.slice(1).map((line) => line.trim().split(/\s+/).slice(0, 4).join(' '));

describe('mark-and-sweep', () => {
  it('marks and frees a chain of a million pairs', () => {
    const script = `
      let head = null;
      for (let i = 0; i < 1000000; i++) head = pair(i, head);
      print(gc(), liveObjects());
      head = null;
      print(gc(), liveObjects());`;
    assert.deepEqual(printed(script), ['0 1000000', '1000000 0']);
  });

  it('coalesces dead neighbours into one free block, and reuses it', () => {
    const script = 'const a = label(pair(), "A"); pair(); pair(); const d = label(pair(), "D"); gc();';
    assert.deepEqual(rows(printed(`${script} dumpHeap();`)), [
      '16 24 pair A',
      '40 48 free -',
      '88 24 pair D',
    ]);
    assert.deepEqual(printed(`${script} print(addressOf(pair()), addressOf(pair()), addressOf(pair()));`), [
      '40 64 112',
    ]);
  });

  it('reports objects, bytes and the reason for each collection', () => {
    const { collections } = run('const kept = pair();\npair(); pair();\ngc();\npair();');
    const seen = collections.map((c) => [
      c.reason,
      c.location.line,
      c.marked,
      c.freed,
      c.freedBytes,
      c.liveBytes,
    ]);
    assert.deepEqual(seen, [
      ['explicit', 3, 1, 2, 48, 24],
      ['end', 4, 1, 1, 24, 24],
    ]);
    assert.ok(collections.every((c) => c.pauseMs > 0));
  });

  it('starts by itself only once a megabyte is in use', () => {
    const reasons = (pairs: number) =>
      run(`for (let i = 0; i < ${pairs}; i++) pair();`).collections.map((c) => c.reason);
    assert.deepEqual(reasons(43_690), ['end']);
    assert.deepEqual(reasons(43_691), ['allocation', 'end']);
  });

  it('collects after every allocation under stress', () => {
    assert.equal(run('for (let i = 0; i < 7; i++) pair();', { stress: true }).collections.length, 8);
  });

  it('leaves the same heap when stepped a block at a time as when run flat out', () => {
    const script = `const all = [];
      for (let i = 0; i < 300; i++) { const o = { s: "s" + i }; if (i % 3) all.push(o); }
      let list = null;
      for (let i = 0; i < 3000; i++) if (i % 2 && i % 97) list = pair(i % 5 ? i : [list], list); else pair();
      gc();`;
    const [fast, slow] = [sessionOf(script), sessionOf(script)].map(runToCollection);
    fast.collect();
    const ignore = () => undefined;
    slow.collector.observer = {
      phase: ignore,
      reached: ignore,
      scanned: ignore,
      kept: ignore,
      freed: ignore,
      released: ignore,
    };
    let steps = 0;
    while (!slow.stepCollector(1)) steps++;
    assert.ok(steps > 1000);
    assert.deepEqual(slow.heap.words.slice(0, slow.heap.top), fast.heap.words.slice(0, fast.heap.top));
    assert.deepEqual(
      [...slow.heap.allocator.freeLists.blocks()],
      [...fast.heap.allocator.freeLists.blocks()],
    );
    assert.equal(slow.heap.scriptObjects, fast.heap.scriptObjects);
  });

  it('keeps what the script has hung on a built-in, until it is taken off', () => {
    const script = `
      Math.extra = pair(); globalThis.other = pair(); Array.prototype.push.note = pair();
      print(gc());
      for (let i = 0; i < 100; i++) Math["k" + i] = i;
      Math.extra = null; delete globalThis.other; Array.prototype.push.note = 0;
      print(gc());`;
    assert.deepEqual(printed(script), ['0', '3']);
  });

  it("keeps a WeakMap's value only as long as its key, along a chain", () => {
    const script = `
      const next = new WeakMap();
      let first = {};
      for (let i = 0, key = first; i < 5000; i++) next.set(key, (key = { back: key }));
      print(gc());
      first = null;
      print(gc());`;
    assert.deepEqual(printed(script), ['0', '5001']);
  });

  it("keeps a WeakRef's target until the script's job ends", () => {
    const result = run('const ref = new WeakRef(pair(1, 2)); print(gc(), ref.deref().left);', {
      verify: true,
    });
    assert.equal(result.output, '0 1\n');
    assert.equal(result.collections.at(-1).freed, 1);
  });
});
