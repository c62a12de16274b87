import assert from 'node:assert/strict';
import { Replay, TracedCollection } from '../../../src/gc/execution/replay';
import { buildMemoryFrame } from '../../../src/view/memory/memory-frame';
import type { MemoryFrame, MemoryRange } from '../../../src/view/protocol';

const ALL = { from: 0, to: 64 * 1024 };
const END = Number.MAX_SAFE_INTEGER;

function framesOf(text: string, index: number) {
  const collection = new TracedCollection(new Replay({ file: 'test.heap', text }).seek(index)!);
  const at = (time: number, range: MemoryRange = ALL) =>
    buildMemoryFrame(collection, { collection: index, time, range });
  return { collection, at };
}

/** Each round leaves holes of many sizes, then collects twice with nothing in between. */
const churn = (seed: number) => `// heap: size=60KB
let seed = ${seed};
const next = (n) => (seed = (seed * 75 + 74) % 65537) % n;
const slots = new Array(40).fill(null);
for (let round = 0; round < 3; round++) {
  for (let i = 0; i < 60; i++) slots[next(40)] = next(2) ? pair() : new Array(next(40)).fill(0);
  gc();
  gc();
}`;

const layoutOf = ({ blocks, figures, freeLists }: MemoryFrame) => ({
  blocks: blocks.map(({ address, size, name, link }) => ({ address, size, name, link })),
  figures,
  freeLists,
});

describe('a frame of the memory map', () => {
  it('ends a collection with the blocks and free lists that the real heap then has', () => {
    for (const seed of [1, 2, 3]) {
      for (const index of [0, 2, 4]) {
        const after = framesOf(churn(seed), index).at(END);
        assert.ok(after.freeLists.length > 1);
        assert.deepEqual(layoutOf(after), layoutOf(framesOf(churn(seed), index + 1).at(0)));
      }
    }
  });

  it('covers the arena with no gap at every moment, and its cells agree with its blocks', () => {
    const { collection, at } = framesOf(churn(4), 2);
    const { arena, record } = collection;
    collection.forEachEvent((_, time) => {
      const { blocks, figures } = at(time);
      let address = arena.start;
      for (const block of blocks) address = block.address === address ? address + block.size : NaN;
      assert.equal(address, arena.limit);
      assert.equal(figures.used + figures.free + figures.unused, 60 * 1024);

      const { cells } = at(time, { ...ALL, cellBytes: 1000 });
      for (const state of ['black', 'kept', 'freed', 'free'] as const) {
        assert.equal(
          cells.reduce((sum, { bytes }) => sum + (bytes[state] ?? 0), 0),
          blocks.reduce((sum, block) => sum + (block.state === state ? block.size : 0), 0),
        );
      }
    });
    assert.equal(at(0).figures.used, record.liveBytes + record.freedBytes);
    assert.equal(at(END).figures.used, record.liveBytes);
  });

  it('has the old free lists until the sweep starts, and none just then', () => {
    const { collection, at } = framesOf(churn(5), 1);
    let sweep = 0;
    collection.forEachEvent((event, time) => {
      if (event.type === 'phase' && event.phase === 'sweep') sweep = time;
    });
    const { freeLists, blocks, cursor } = at(sweep - 1);
    assert.ok(freeLists.length > 1);
    for (const { smallest, largest, head } of freeLists) {
      const sizes = blocks.filter(({ address }) => head.includes(address)).map(({ size }) => size);
      assert.ok(sizes.length > 0 && sizes.every((size) => size >= smallest && size <= largest));
    }
    assert.equal(cursor, undefined);
    assert.deepEqual([at(sweep).freeLists, at(sweep).cursor], [[], collection.arena.start]);
  });

  it('answers with a bounded number of cells when asked for too much', () => {
    const { at } = framesOf(churn(6), 0);
    for (const cellBytes of [undefined, 1]) {
      const { blocks, cells } = at(0, { from: 0, to: 2 ** 30, cellBytes });
      assert.deepEqual([blocks.length, cells.length], [0, 4096]);
    }
  });
});
