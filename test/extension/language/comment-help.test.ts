import assert from 'node:assert/strict';
import { slotAt } from '../../../src/extension/language/comment-help';
import { KEY_TERMS } from '../../../src/extension/language/comment-terms';
import { COLLECTOR_NAMES, DIRECTIVE_KEYS, runScript } from '../../../src/gc/execution/run';
import { at } from './cursor';

describe('help in comments', () => {
  const suppressions = ['heap-ignore-next-line', 'heap-ignore-file'];
  const cases: [string, (readonly string[])?][] = [
    ['// he‸', ['heap:', ...suppressions]],
    ['gc();\n// he‸', suppressions],
    ['// heap: ‸\ngc();', DIRECTIVE_KEYS],
    ['/* heap:max-‸ */', DIRECTIVE_KEYS],
    ['// heap: size=4 KB, ‸', DIRECTIVE_KEYS.filter((key) => key !== 'size')],
    ['// heap: size=4KB collector = mark-‸', COLLECTOR_NAMES],
    [
      'f(); // heap-ignore-next-line ‸',
      ['growing-leak', 'lingering-reference', 'unreachable-cycle', 'caught-refusal'],
    ],
    ['// heap-ignore-file growing-leak, ‸', ['lingering-reference', 'unreachable-cycle', 'caught-refusal']],
    ['// heap-ignore-file growing-leak -- because ‸'],
    ['// heap: a tree kept in ‸'],
    ['// heap: size=1.‸'],
    ['// heap: colour=‸'],
    ['gc();\n// heap: ‸'],
    ['// the heap: ‸'],
    ['// note‸'],
    ['"// heap: ‸"'],
  ];
  for (const [text, expected] of cases) {
    it(`offers ${expected?.join(', ') ?? 'nothing'} in ${JSON.stringify(text)}`, () => {
      assert.deepEqual(
        slotAt(at(text))?.terms.map(({ name }) => name),
        expected,
      );
    });
  }

  it('replaces a whole hyphenated word, and adds only what is missing', () => {
    const { start, end, word, suffix } = slotAt(at('// heap: max-st‸eps=5'))!;
    assert.deepEqual([start, end, word, suffix], [9, 18, 'max-steps', '']);
    assert.equal(slotAt(at('// heap: si‸'))?.suffix, '=');
    assert.equal(slotAt(at('// he‸ap: size=4KB'))?.word, 'heap:');
  });

  it('suggests only values that the engine takes', () => {
    for (const { name: key, values } of KEY_TERMS) {
      for (const { name } of values) {
        assert.deepEqual(runScript({ file: 'a', text: `// heap: ${key}=${name}\ngc();` }).findings, []);
      }
    }
  });
});
