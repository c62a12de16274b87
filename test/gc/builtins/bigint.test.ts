import assert from 'node:assert/strict';
import { printed } from '../run';

describe('a bigint', () => {
  const growths = [
    'for (let n = 3n; ; ) n *= n',
    '7n ** 100000000n',
    '1n << 100000000n',
    '1n >> -100000000n',
  ];
  for (const growth of [...growths, 'BigInt.asUintN(1e8, -1n)', "BigInt('9'.repeat(1e7))"]) {
    it(`is refused before it is too large to wait for, in ${growth}`, () => {
      const script = `try { ${growth}; } catch (error) { print(String(error)); }`;
      assert.deepEqual(printed(script), ['RangeError: Maximum BigInt size exceeded']);
    });
  }
});
