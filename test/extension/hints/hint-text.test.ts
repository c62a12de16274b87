import assert from 'node:assert/strict';
import { hintLabel, whyAlive } from '../../../src/extension/hints/hint-text';
import { lineHints } from '../../../src/extension/results/line-hints';

const PLACE = { file: 'a.heap', line: 1, column: 1, endLine: 1, endColumn: 2 };

function hint(name: string, path: string, message: string) {
  const example = { name, path, related: [{ ...PLACE, message }] };
  const allocation = { file: 'a.heap', line: 2, allocated: 1000, live: 3, example };
  return lineHints({ file: 'a.heap', text: '{\r\n  pair(); \r\n}' }, [allocation])[0];
}

describe('an allocation hint', () => {
  it('lies on the code of its line, and counts with commas', () => {
    const made = hint('pair', 'kept[0]', 'stored here');
    assert.deepEqual([made.column, made.endColumn, hintLabel(made)], [3, 10, '1,000 allocated, 3 live']);
  });

  it('keeps the script’s names as text', () => {
    const text = whyAlive(hint('![a](b)', 'x\n```\n# y', '<b>\n*c*'), ({ line }) => `to:${line}`);
    assert.deepEqual(text.split('\n\n').slice(1), [
      'The nearest to a root, \\!\\[a\\]\\(b\\), is held by:',
      '````text\nx ``` # y\n````',
      '- [Line 1](to:1): \\<b\\> \\*c\\*',
    ]);
  });
});
