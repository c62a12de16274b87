import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DESCRIPTORS } from '../../../src/gc/collectors/catalogue';
import {
  type CollectorDescriptor,
  buildPlayback,
  Replay,
  TracedCollection,
} from '../../../src/gc/execution/replay';
import { type CollectorName, runScript } from '../../../src/gc/execution/run';
import type { Heap } from '../../../src/gc/heap/heap';
import { Kind } from '../../../src/gc/heap/layout';
import { arenaExtent, buildMemoryFrame } from '../../../src/view/memory/memory-frame';
import type { MemoryFrame } from '../../../src/view/protocol';

const SIZE = 6 * 1024;
const CHURN = `// heap: size=${SIZE}
let seed = 7;
const next = (n) => (seed = (seed * 75 + 74) % 65537) % n;
const slots = new Array(12).fill(null);
for (let round = 0; round < 3; round++) {
  for (let i = 0; i < 70; i++) slots[next(12)] = next(2) ? pair(pair(), "s" + i) : new Array(next(14)).fill(0);
  gc();
}
slots.fill(null);
gc();`;
const NOTHING_SURVIVES = `// heap: size=${SIZE}\ngc(); pair(); gc(); pair(); gc();`;
const PAUSES_OF_A_SORT = 3;

function frameAt(collection: TracedCollection, time: number): MemoryFrame {
  return buildMemoryFrame(collection, { collection: 0, time, range: { from: 0, to: 64 * 1024 } });
}

/** A few pauses of each sort that the run has, from all over it. Each is valid until the next. */
function* pausesOf(text: string, collector?: CollectorName) {
  const [script, layers] = [{ file: 'test.heap', text }, { overrides: { collector } }];
  const { collections, failed } = runScript(script, layers);
  assert.ok(!failed);
  const replay = new Replay(script, layers);
  const seen = new Map<string, number>();
  for (const { index, kind } of collections) {
    const collection = new TracedCollection(replay.seek(index)!);
    const sort = `${kind} ${collection.phases} ${Math.floor((3 * index) / collections.length)}`;
    seen.set(sort, (seen.get(sort) ?? 0) + 1);
    if (seen.get(sort)! <= PAUSES_OF_A_SORT) yield collection;
  }
}

function assertBlocksMatch(
  { blocks, figures, freeLists }: MemoryFrame,
  heap: Heap,
  { method, moving }: CollectorDescriptor,
  untold: number[],
) {
  const moves = heap.mover !== undefined;
  let end = 16;
  for (const { address, size, state, owner, isPart } of blocks) {
    assert.equal(address, end);
    end += size;
    const block = heap.origin + address / 4;
    if (state === 'unused') assert.ok(block >= heap.top && end <= heap.byteAddress(heap.allocator.ceiling));
    if (state === 'unused' && moving !== 'evacuating') assert.equal(block, heap.top);
    if (state === 'idle')
      assert.ok(end <= heap.byteAddress(heap.allocator.floor) || block >= heap.allocator.ceiling);
    if (state === 'unused' || state === 'idle' || (state === 'free' && moves)) continue;
    assert.deepEqual([heap.sizeOf(block) * 4, heap.kindOf(block) === Kind.Free], [size, state === 'free']);
    if (owner && !isPart) assert.equal(heap.instruments.provenance!.idOf(block), owner.id);
    if (method === 'counting' || state === 'kept' || state === 'free' || untold.includes(address)) continue;
    const isMarked = moving === 'evacuating' ? state === 'forwarded' : state === 'grey' || state === 'black';
    assert.equal(heap.marks.has(block), isMarked, `the mark at ${address}`);
  }
  assert.equal(figures.used + figures.free + figures.unused + figures.idle, SIZE);

  const listed = [...heap.allocator.freeLists.blocks()].map((block) => heap.byteAddress(block));
  const chained = freeLists.flatMap(({ head: [first], count }) => {
    const chain = [first];
    while (chain.length < count)
      chain.push(blocks.find(({ address }) => address === chain.at(-1))!.link!.next!);
    return chain;
  });
  assert.deepEqual(chained, listed);
}

describe('the memory map against the real heap', function () {
  this.timeout(120_000);

  for (const descriptor of DESCRIPTORS) {
    const { name: collector, barrier, moving } = descriptor;
    it(`has the blocks, marks, free lists, spaces and pointers of ${collector} at every moment`, () => {
      let moments = 0;
      for (const text of [CHURN, NOTHING_SURVIVES]) {
        for (const collection of pausesOf(text, collector)) {
          const { recording, record } = collection;
          const { heap } = recording['session'];
          // A frame reads the heap as it was at the start, so all are made before the collector runs.
          const frames = Array.from({ length: recording.eventCount + 1 }, (_, time) =>
            frameAt(collection, time),
          );
          // The first frame leaves the barrier's marks for its steps to tell, and those of a cycle that is given up.
          const isGivenUp = barrier === 'shading' && record.kind === 'full';
          const untold = isGivenUp
            ? frames[0].blocks.map(({ address }) => address)
            : recording.barrierHits().map(({ node }) => collection.arena.address(node));
          for (let time = 0; time <= recording.eventCount; time++, moments++) {
            recording.at(time, (events) =>
              assertBlocksMatch(frames[(time = events)], heap, descriptor, time === 0 ? untold : []),
            );
            const { cursor, pointers, spaces, blocks } = frames[time];
            const real = recording.stateAt(time);
            const where = `at ${time} of pause ${record.index}`;
            const isInPause = time > 0 && time < recording.eventCount;
            const unswept = recording.at(time, () => heap.unswept && heap.byteAddress(heap.unswept.from));
            if (heap.mover) assert.deepEqual(pointers, real.pointers, where);
            else assert.equal(cursor, isInPause ? real.pointers.at(0)?.address : unswept, where);
            assert.deepEqual(
              spaces.map(({ role, address, size }) => ({ role, from: address, to: address + size })),
              real.spaces.filter(({ role }) => isInPause || moving !== 'evacuating' || role === 'source'),
              where,
            );
            const last = blocks.findLast(({ name }) => name !== '');
            assert.ok(!last || last.address + last.size <= arenaExtent(collection, { collection: 0 }).end);
          }
          assert.equal(frames[0].figures.used, record.liveBytes + record.freedBytes);
          assert.equal(frames.at(-1)!.figures.used, record.liveBytes);
        }
      }
      assert.ok(moments > 100, `${moments} moments`);
    });
  }

  it('lets fragmentation fall to zero as the survivors slide to their forwarding addresses', () => {
    const [collection] = pausesOf(readFileSync('examples/15-compaction.heap', 'utf8'));
    const moving = buildPlayback(collection).steps.filter(({ phase }) => phase === 'move');
    const frames = moving.map(({ time }) => frameAt(collection, time));
    const shares = frames.map(({ figures }) => figures.fragmentation);
    assert.deepEqual([shares[0], shares.at(-1)], [1 - 1 / 18, 0]);
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => b - a),
    );
    const promised = frames[0].blocks.flatMap(({ address, forward }) =>
      forward ? [[address, forward]] : [],
    );
    const arrived = frames
      .at(-1)!
      .blocks.flatMap(({ address, origin }) => (origin ? [[origin, address]] : []));
    assert.deepEqual([promised.length, arrived], [18, promised]);
  });

  it('does not count the idle semispace as free space', () => {
    const [, collection] = pausesOf(readFileSync('examples/16-copying.heap', 'utf8'));
    const { figures, blocks } = frameAt(collection, 0);
    assert.deepEqual([blocks[0].state, figures.free, figures.fragmentation], ['idle', 0, 0]);
  });
});
