import assert from 'node:assert/strict';
import { formatBytes } from '../../src/text';

describe('formatBytes', () => {
  it('moves to the next unit rather than print 1024 of one', () => {
    assert.deepEqual([1023, 1024, 1023 * 1024, 2 ** 20 - 16, 2 ** 30 - 16].map(formatBytes), [
      '1023 B',
      '1 KB',
      '1023 KB',
      '1 MB',
      '1 GB',
    ]);
  });
});
