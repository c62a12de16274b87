import assert from 'node:assert/strict';
import { differenceFrom } from './comparison';
import { tryDirective } from './directives';
import { programOf } from './program';
import { shrink } from './shrink';
import { tryProgram } from './trial';

const PROGRAMS = 8;
const DIRECTIVES = 2000;

describe('generated programs', () => {
  for (let seed = 0; seed < PROGRAMS; seed++) {
    it(`print what Node prints, for seed ${seed}`, () => assert.ifError(tryProgram(seed)));
  }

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
