import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Page, SideTable } from '../../../src/gc/heap/side-table';

const LENGTH = 4 * Page.Size;
/** Near the edges of pages, where the mistakes would be. */
const index = fc
  .tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: -40, max: 40 }))
  .map(([page, offset]) => Math.min(LENGTH - 1, Math.max(0, page * Page.Size + offset)));
const range = fc.tuple(index, index).map((ends) => ends.sort((a, b) => a - b));
const operation = fc.record({
  name: fc.constantFrom('number', 'number', 'fill', 'move', 'move', 'checkpoint', 'restore'),
  range,
  at: index,
  value: fc.constantFrom(0, 7, -1),
});

describe('a side table', () => {
  it('holds what one long array would', () => {
    const property = fc.property(fc.array(operation, { minLength: 4, maxLength: 12 }), (operations) => {
      const [table, model] = [new SideTable(), new Int32Array(LENGTH)];
      let restore = () => {};
      for (const { name, range, at, value } of operations) {
        const [from, to] = range;
        if (name === 'number') {
          for (let i = from; i < Math.min(to, from + 100); i++) table.set(i, (model[i] = i + at));
        } else if (name === 'fill') {
          table.fill(value, from, to);
          model.fill(value, from, to);
        } else if (name === 'move') {
          const count = Math.min(to - from, LENGTH - at);
          table.move(at, from, count);
          model.copyWithin(at, from, from + count);
        } else if (name === 'checkpoint') {
          const [restoreTable, saved] = [table.checkpoint(from, to), model.slice(from, to)];
          restore = () => (restoreTable(), model.set(saved, from));
        } else {
          restore();
        }
      }
      return model.every((value, i) => table.get(i) === value);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('takes memory only for the pages that are written to', () => {
    const table = new SideTable();
    table.set(2 ** 29, 1);
    table.fill(0, 0, 2 ** 28);
    table.move(0, 2 ** 27, 2 ** 26);
    table.checkpoint(0, 2 ** 28)();
    assert.deepEqual([table.get(0), table.get(2 ** 29), table.get(2 ** 30)], [0, 1, 0]);
    assert.equal(table['pages'].filter(Boolean).length, 1);
  });
});
