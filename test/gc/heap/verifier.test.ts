import assert from 'node:assert/strict';
import { PairField } from '../../../src/gc/heap/layout';
import { Outline } from '../../../src/gc/heap/outline';
import { Special, toReference } from '../../../src/gc/heap/values';
import { verifyHeap } from '../../../src/gc/heap/verifier';
import { runToCollection, runToEnd, sessionOf } from '../run';

const PAIR_WORDS = 6;
const THREE_PAIRS = 'const a = pair(); pair(); a.left = pair();';
const { start } = sessionOf(THREE_PAIRS).heap;
const [A, FREE, B] = [0, 1, 2].map((n) => start + n * PAIR_WORDS);

const verify = (heap, before = new Outline(heap)) =>
  verifyHeap(heap, before, { isComplete: true, mayHaveMarks: false });

describe('the verifier', () => {
  const damage = {
    'a pointer to a free block': [
      (heap) => (heap.words[A + PairField.Right] = toReference(FREE)),
      /no block is allocated/,
    ],
    'a pointer into a block': [
      (heap) => (heap.words[A + PairField.Right] = toReference(B + 2)),
      /no block is allocated/,
    ],
    'a pointer that was dropped': [
      (heap) => (heap.words[A + PairField.Left] = Special.Null),
      /no longer leads/,
    ],
    'a pointer that leads to another block': [
      (heap) => (heap.words[A + PairField.Left] = toReference(A)),
      /no longer leads/,
    ],
    'a mark left set': [(heap) => heap.marks.add(B, PAIR_WORDS), /still marked/],
    'a damaged header': [(heap) => (heap.words[B] = 0), /header/],
    'a free block that is on no list': [(heap) => heap.allocator.freeLists.clear(), /no free list/],
    'a wrong count': [(heap) => heap.scriptObjects++, /counts 3 objects/],
  };
  for (const [name, [inflict, message]] of Object.entries(damage)) {
    it(`catches ${name}`, () => {
      const { heap } = runToEnd(sessionOf(THREE_PAIRS));
      const before = new Outline(heap);
      verify(heap, before);
      inflict(heap);
      assert.throws(() => verify(heap, before), message);
    });
  }

  it('catches garbage that survived', () => {
    const { heap } = runToEnd(sessionOf('const a = pair(pair());'));
    heap.words[heap.globalsStart] = Special.Null;
    assert.throws(() => verify(heap), /nothing reaches it/);
  });

  it('finds a root that the collector was never told of', () => {
    const session = runToCollection(
      sessionOf('Math.kept = pair(); const last = pair(); gc();', { verify: true }),
    );
    session.heap.bootRoots.clear();
    session.collect();
    assert.equal(session.halt?.code, 'heap-corruption');
  });
});
