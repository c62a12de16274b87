import assert from 'node:assert/strict';
import stringWidth from 'string-width';
import { appearanceOf } from '../../src/cli/appearance';
import { codeFrame, splitLines } from '../../src/cli/code-frame';

/** The frame, 60 columns wide, of the part of `marked` between « and ». */
function frame(marked: string) {
  const position = (prefix: string) => [splitLines(prefix).length, splitLines(prefix).at(-1)!.length + 1];
  const [before, inside, after] = marked.split(/[«»]/);
  const [[line, column], [endLine, endColumn]] = [position(before), position(before + inside)];
  const appearance = { ...appearanceOf({}, {}), width: 60 };
  const location = { file: 'a.heap', line, column, endLine, endColumn };
  return codeFrame(splitLines(before + inside + after), location, appearance, String);
}

describe('a code frame', () => {
  it('underlines the code between its neighbours', () => {
    assert.deepEqual(frame(`${'\r\n'.repeat(7)}a;\r\nx = «b.c»;\r\nd;\r\ne;`), [
      '     8 | a;',
      '  >  9 | x = b.c;',
      '       |     ^^^',
      '    10 | d;',
    ]);
  });

  it('marks the first line of a longer range, and the end of the file', () => {
    assert.deepEqual(frame('«f(1,\n2)»'), ['  > 1 | f(1,', '      | ^^^^', '    2 | 2)']);
    assert.deepEqual(frame('f(\n«»'), ['    1 | f(', '  > 2 |', '      | ^']);
  });

  const columns: [string, string, string, number][] = [
    ['a tab', '\t', '    ', 4],
    ['wide characters', '日本', '日本', 4],
    ['a joined emoji', '👩‍👩‍👧', '👩‍👩‍👧', 2],
    ['a combining accent', 'e\u0301', 'e\u0301', 1],
    ['a control character', '\x1b[2J', '\\u001b[2J', 9],
    ['a reordering mark', '\u202E', '\\u202e', 6],
  ];
  for (const [name, text, shown, width] of columns) {
    it(`keeps the underline in place with ${name}`, () => {
      assert.deepEqual(frame(`${text}«${text}»;`), [
        `  > 1 | ${shown}${shown};`,
        `      | ${' '.repeat(width)}${'^'.repeat(width)}`,
      ]);
    });
  }

  for (const filler of ['a', '語', '😀']) {
    it(`cuts a very long line of ${filler} around the finding`, () => {
      const long = filler.repeat(1_000_000);
      const lines = frame(`${long}\n${long}«HERE»${long}`);
      const [, code, underline] = lines;
      assert.ok(lines.every((line) => stringWidth(line) <= 60));
      assert.match(code, new RegExp(`\\| \\.{3}(${filler})+HERE(${filler})+\\.{3}$`));
      assert.equal(underline.slice(stringWidth(code.split('HERE')[0]) - 1), ' ^^^^');
    });
  }
});
