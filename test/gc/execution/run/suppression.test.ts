import assert from 'node:assert/strict';
import { run } from '../../run';

const codes = (comment: string, top = '') =>
  run(`${top}\nlet a = {}, b = {};\n${comment}\nconst alias = a; b.self = b;\nexpectFreed(a); a = b = 0;`)
    .findings.map(({ code }) => code)
    .sort();

describe('suppression comments', () => {
  it('take out the named codes on the next line', () => {
    assert.deepEqual(codes(''), ['lingering-reference', 'unreachable-cycle']);
    assert.deepEqual(codes('// heap-ignore-next-line unreachable-cycle'), ['lingering-reference']);
    assert.deepEqual(codes('/* heap-ignore-next-line unreachable-cycle, lingering-reference */'), []);
    assert.deepEqual(codes('// heap-ignore-next-line -- on purpose'), []);
  });

  it('reach one line only, unless they are for the file', () => {
    assert.equal(codes('', '// heap-ignore-next-line unreachable-cycle').length, 2);
    assert.deepEqual(codes('', '// heap-ignore-file unreachable-cycle -- not lingering-reference'), [
      'lingering-reference',
    ]);
  });

  it('are not read from strings, and never hide an error', () => {
    assert.equal(codes('"// heap-ignore-next-line";').length, 2);
    assert.equal(run('// heap-ignore-file runtime-error\nnull.a;').findings[0].code, 'runtime-error');
  });
});
