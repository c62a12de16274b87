import assert from 'node:assert/strict';
import { recorded } from '../recording';
import { differenceFrom, outputInNode, setupsOf } from './comparison';
import { tryDirective } from './directives';
import { programOf } from './program';
import { shrink } from './shrink';
import { PATIENCE_MS, tryProgram } from './trial';

const PROGRAMS = 8;
const DIRECTIVES = 2000;

describe('generated programs', () => {
  for (let seed = 0; seed < PROGRAMS; seed++) {
    it(`print what Node prints, for seed ${seed}`, () => {
      const program = programOf(seed);
      const expected = recorded(`test/fuzz/seeds/${seed}`, () => {
        const output = outputInNode(program, PATIENCE_MS);
        return typeof output === 'string' ? output : assert.fail(output.detail);
      });
      for (const setup of setupsOf(seed))
        assert.deepEqual([setup, differenceFrom(expected, program, setup)], [setup, undefined]);
    });
  }

  it('agree with whichever Node is running, when they print plainly', () =>
    assert.ifError(tryProgram(PROGRAMS, true)));

  it('tell values apart when they print plainly', () => {
    const values = [
      '0',
      '-0',
      '0n',
      '"0"',
      '[0]',
      '[, 0]',
      '{ 0: 0 }',
      '{ [Symbol("s")]: 0 }',
      'new Set([0])',
      'new Set([1])',
    ];
    const text = values.map((value) => `console.log(${value});`).join('');
    const output = outputInNode({ text, isStrict: true, printsPlainly: true }, PATIENCE_MS);
    assert.equal(new Set(String(output).trim().split('\n')).size, values.length);
  });

  it('depend on their seed alone', () => {
    assert.deepEqual(programOf(7), programOf(7));
    assert.notDeepEqual(programOf(7), programOf(8));
  });

  it('fail for a wrong value, and for an error', () => {
    const kindOf = (text: string) => differenceFrom('0\n', { text, isStrict: true }, {})?.kind;
    assert.equal(kindOf('console.log(0);'), undefined);
    assert.equal(kindOf('console.log(-0);'), 'wrong output');
    assert.equal(kindOf('console.log(0); null.p;'), 'runtime-error');
  });

  it('shrink to the part that fails', () => {
    const text = 'let a = 1;\nfor (;;) { if (a) { f(a + 2, [a >>> 3]); } g(); }';
    assert.equal(
      shrink(text, (candidate) => candidate.includes('>>>')),
      'a >>> 3',
    );
  });
});

describe('generated directives', () => {
  it('give their options, or an error inside the text once damaged', () => {
    for (let seed = 0; seed < DIRECTIVES; seed++) assert.ifError(tryDirective(seed));
  });
});
