import assert from 'node:assert/strict';
import { printed, run } from '../../run';

const IMPORT = "import assert from 'node:assert';\n";

describe("Node's assert", () => {
  for (const call of [
    'assert.deepStrictEqual([1], [2])',
    'assert(false)',
    'await assert.rejects(async () => {})',
  ]) {
    it(`is reported at the user's line: ${call}`, () => {
      const [{ code, file, line, message }] = run(`${IMPORT}\n${call};`).findings;
      assert.deepEqual([code, file, line], ['runtime-error', 'test.heap', 3]);
      assert.match(message, /^AssertionError/);
    });
  }

  it('quotes the call that was given a falsy value', () => {
    const script = `${IMPORT}try { assert.ok(1 > 2); } catch ({ message }) { print(message.trimEnd()); }`;
    assert.deepEqual(printed(script), [
      'The expression evaluated to a falsy value:',
      '',
      '  assert.ok(1 > 2)',
    ]);
  });

  it('reports two long lists with nothing in common, within the step limit', () => {
    const script = `${IMPORT}
      const list = (start) => Array.from({ length: 10_000 }, (_, index) => start + index);
      try { assert.deepStrictEqual(list(0), list(10_000)); } catch ({ message }) {
        const lines = message.split('\\n');
        print(lines[3], lines[4], lines.at(-3), lines.length > 20_000);
      }`;
    assert.deepEqual(printed(script, { verify: false }), ['  [ +   0, -   19999 true']);
  });

  it('compares sparse arrays by what they hold, whatever their length', () => {
    const script = `${IMPORT}
      const sparse = () => Object.assign([], { 4e9: 1 });
      print(assert.deepStrictEqual(sparse(), sparse()), assert.partialDeepStrictEqual(sparse(), [1]));`;
    assert.deepEqual(printed(script), ['undefined undefined']);
  });

  it('refuses CallTracker by name', () => {
    const [{ code, message }] = run(`${IMPORT}new assert.CallTracker();`).findings;
    assert.deepEqual([code, message], ['unsupported', '`assert.CallTracker` is not supported.']);
  });
});
