import assert from 'node:assert/strict';
import { suppressions } from '../../../src/extension/diagnostics/suppression-edits';

const HERE = '// heap-ignore-next-line';
const FILE = '// heap-ignore-file';

/** The finding is on the line that says `leak()`. */
function suppress(scope: 'line' | 'file', text: string) {
  const line = text.split('\n').findIndex((code) => code.includes('leak()')) + 1;
  const edit = suppressions(text, line, 'growing-leak')[scope];
  return edit && text.slice(0, edit.offset) + edit.text + text.slice(edit.offset);
}

describe('suppressing a finding on its line', () => {
  const cases: [string, string, string | undefined][] = [
    ['on the first line', 'leak()', `${HERE} growing-leak\nleak()`],
    [
      'with its indentation and line ending',
      '{\r\n\t leak()\r\n}',
      `{\r\n\t ${HERE} growing-leak\r\n\t leak()\r\n}`,
    ],
    [
      'after a decorator and an assertion',
      '@d class A {}\na! / 2;\nleak()',
      `@d class A {}\na! / 2;\n${HERE} growing-leak\nleak()`,
    ],
    ['in a comment that is there', `${HERE} a-b\nleak()`, `${HERE} a-b growing-leak\nleak()`],
    ['in a list with commas', `${HERE} a-b, c-d\r\nleak()`, `${HERE} a-b, c-d, growing-leak\r\nleak()`],
    ['before a remark', `${HERE} a-b -- meant\nleak()`, `${HERE} a-b growing-leak -- meant\nleak()`],
    [
      'apart from a comment for another line',
      `${HERE} a-b\nf()\nleak()`,
      `${HERE} a-b\nf()\n${HERE} growing-leak\nleak()`,
    ],
    [
      'apart from text that looks like a comment',
      `\`\n${HERE} a-b\`;\nleak()`,
      `\`\n${HERE} a-b\`;\n${HERE} growing-leak\nleak()`,
    ],
    [
      'before a line that opens a template',
      'f();\n`${leak()}`',
      `f();\n${HERE} growing-leak\n\`\${leak()}\``,
    ],
    ['despite a syntax error further down', 'leak()\n"', `${HERE} growing-leak\nleak()\n"`],
    ['not in a comment that covers every code', `${HERE} -- meant\nleak()`, undefined],
    ['not twice', `${HERE} growing-leak\nleak()`, undefined],
    ['not in a template', '`a\n b ${leak()}`', undefined],
    ['not at the end of a template’s text', '`a\n${leak()}`', undefined],
    ['not before a template’s last backtick', '`a\n`; leak()', undefined],
    ['not in an unfinished template', '`a\nleak()', undefined],
    ['not in a continued string', '"a\\\nb"; leak()', undefined],
    ['not in a block comment', '/* a\n*/ leak()', undefined],
  ];
  for (const [name, text, expected] of cases) it(name, () => assert.equal(suppress('line', text), expected));
});

describe('suppressing a finding in its file', () => {
  const cases = [
    ['at the top', '// heap: size=4KB\nleak()', `${FILE} growing-leak\n// heap: size=4KB\nleak()`],
    ['below a shebang', '#!/bin/heapscript\nleak()', `#!/bin/heapscript\n${FILE} growing-leak\nleak()`],
    ['in a comment that is there', `${FILE} a-b\nleak()`, `${FILE} a-b growing-leak\nleak()`],
  ];
  for (const [name, text, expected] of cases) it(name, () => assert.equal(suppress('file', text), expected));
});
