import assert from 'node:assert/strict';
import { BUILT_INS } from '../../../src/extension/language/built-ins';
import { builtInUnderCursor, codeChoices, enclosingCall } from '../../../src/extension/language/code-help';
import { heapLibrary } from '../../../src/gc/builtins/globals/heap-script';
import { runScript } from '../../../src/gc/execution/run';
import { at } from './cursor';

describe('help with built-ins', () => {
  it("describes each of the engine's", () => {
    assert.deepEqual(
      BUILT_INS.map(({ name }) => name).sort(),
      [...Object.keys(heapLibrary.globals!), 'print'].sort(),
    );
  });

  for (const { name, example } of BUILT_INS) {
    it(`has a true example of ${name}`, () => {
      const { findings, output } = runScript({ file: name, text: example });
      assert.deepEqual(findings, []);
      assert.ok(output.startsWith(example.split('// ')[1] ?? ''), output);
    });
  }

  const offered = [
    '‸',
    'x = pa‸',
    '[...pa‸',
    '`${pa‸}`',
    '"a" + ‸',
    '/* a */‸',
    '"open\npa‸',
    'x = /"/; pa‸',
    '{ let pair; } ‸',
  ];
  const withheld = [
    '"pa‸"',
    "'pa‸",
    '`a\npa‸`',
    '`${a} pa‸`',
    '// pa‸',
    '/* \npa‸ */',
    'x = /pa‸/',
    'a.‸',
    'a?.pa‸',
    'a.\n  pa‸',
    '1.‸',
    'let pa‸',
    'this.#pa‸',
    'pa‸; function pair() {}',
  ];
  for (const text of [...offered, ...withheld]) {
    it(`${offered.includes(text) ? 'offers' : 'withholds'} pair in ${JSON.stringify(text)}`, () => {
      assert.equal(
        codeChoices(at(text))?.builtIns.some(({ name }) => name === 'pair') ?? false,
        offered.includes(text),
      );
    });
  }

  it("offers the script's names, but not the one being typed or a built-in twice", () => {
    const { words } = codeChoices(at('const cache = pair(); cac‸'))!;
    assert.deepEqual(
      ['cache', 'return', 'cac', 'pair'].filter((word) => words.includes(word)),
      ['cache', 'return'],
    );
  });

  it('reads only part of a huge script', () => {
    const filler = 'f(1);\n'.repeat(500_000);
    const surroundings = at(`${filler}g‸c();${filler}`);
    assert.equal(builtInUnderCursor(surroundings)?.builtIn.name, 'gc');
    assert.ok(surroundings.code.length < 200_000);
  });

  for (const text of [
    'a.g‸c()',
    '"g‸c()"',
    '// g‸c()',
    'function g‸c() {}',
    'class A { pri‸nt(a) {} }',
    '({ la‸bel: 1 })',
    'const gc = f; g‸c()',
  ]) {
    it(`has no hover in ${text}`, () => assert.equal(builtInUnderCursor(at(text)), undefined));
  }

  const calls: [string, string?][] = [
    ['label(‸', 'label 0'],
    ['label(pair(1, 2), ‸)', 'label 1'],
    ['label(pair(1, ‸), "A")', 'pair 1'],
    ['label({ a: 1, b: [2, ‸] })', 'label 0'],
    ['label("a, (b", "c‸")', 'label 1'],
    ['pair(`${a}, ${b}`,\n‸', 'pair 1'],
    ['pair(1, `${a} ‸`)', 'pair 1'],
    ['pair(1, 2)‸'],
    ['pair(f(1, ‸))'],
    ['a.pair(‸)'],
    ['pair(() => { ‸ })'],
    ['// pair(‸'],
  ];
  for (const [text, expected] of calls) {
    it(`finds ${expected ?? 'no call'} in ${JSON.stringify(text)}`, () => {
      const call = enclosingCall(at(text));
      assert.equal(call && `${call.builtIn.name} ${call.argument}`, expected);
    });
  }
});
