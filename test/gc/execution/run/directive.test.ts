import assert from 'node:assert/strict';
import { DEFAULT_OPTIONS, Execution } from '../../../../src/gc/execution/run';
import { run } from '../../run';

const heapSize = (text: string, layers = {}) =>
  new Execution({ file: 'a.heap', text }, layers).options.heapSize;

describe('the directive', () => {
  for (const size of ['4KB', '4kb', '4 KB', '4096', '4k', '4KiB', '4096 B']) {
    it(`reads size=${size}`, () =>
      assert.equal(heapSize(`// heap: size=${size} collector=mark-sweep\n1;`), 4096));
  }

  it('may be a block comment, after other comments', () => {
    assert.equal(heapSize('// A title.\n/* heap: collector = mark-sweep, size = 1MB */ 1;'), 2 ** 20);
  });

  it('is only read before the first statement, and is not any sentence about a heap', () => {
    assert.equal(heapSize('1;\n// heap: size=4KB'), DEFAULT_OPTIONS.heapSize);
    assert.deepEqual(run('// heap: a tree kept in an array\n1;').findings, []);
  });

  it('wins over settings and loses to overrides', () => {
    assert.equal(heapSize('// heap: size=4KB', { settings: { heapSize: 8192 } }), 4096);
    assert.equal(heapSize('// heap: size=4KB', { overrides: { heapSize: 8192 } }), 8192);
  });

  const mistakes = [
    ['// heap: szie=4KB', 10, 14, /Did you mean size\?/],
    ['// heap: collector=mark-swep', 20, 29, /Did you mean mark-sweep\?/],
    ['// heap: size=lots', 15, 19, /not a size/],
    ['// heap: size=9GB', 15, 18, /heap size must be/],
    ['// heap: size', 10, 14, /needs a value/],
    ['// heap: constructor=1', 10, 21, /not an option/],
  ];
  for (const [text, column, endColumn, message] of mistakes) {
    it(`points at the mistake in "${text}"`, () => {
      const [finding] = run(`\n${text}\nprint(1);`).findings;
      assert.deepEqual(
        [finding.code, finding.line, finding.column, finding.endColumn],
        ['syntax-error', 2, column, endColumn],
      );
      assert.match(finding.message, message);
    });
  }
});
