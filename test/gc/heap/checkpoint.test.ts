import assert from 'node:assert/strict';
import { checkpointRange } from '../../../src/gc/heap/checkpoint';

describe('checkpoints of a large range', () => {
  it('each restore their own moment, though they share the pages that did not change', () => {
    const array = Int32Array.from({ length: 300_000 }, (_, i) => i);
    const moments = [5, 70_000, 299_998].map((changed) => {
      array[changed] = -1;
      return { expected: array.slice(4, -1), restore: checkpointRange(() => array, 4, array.length - 1) };
    });
    for (const { expected, restore } of moments) {
      array.fill(0);
      restore();
      assert.deepEqual(array.slice(4, -1), expected);
    }
  });
});
