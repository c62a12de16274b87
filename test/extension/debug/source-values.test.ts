import assert from 'node:assert/strict';
import { hoveredExpression, variablesInSight } from '../../../src/extension/debug/source-values';
import { surroundingsAt } from '../../../src/extension/language/tokens';

/** `|` stands before the character in question. */
function at(marked: string) {
  const text = marked.replace('|', '');
  return { text, surroundings: surroundingsAt(text, marked.indexOf('|')) };
}

describe('the expression under the pointer', () => {
  const cases: [string, string | undefined][] = [
    ['x = |a.b[0].c', 'a'],
    ['x = a.|b[0].c', 'a.b'],
    ['x = a.b|[0].c', 'a.b[0]'],
    ['x = a.b[|0].c', 'a.b[0]'],
    ['x = a.b[0].|c', 'a.b[0].c'],
    ['a[|i]', 'i'],
    ['a[b[i - 1]|]', 'a[b[i - 1]]'],
    ['a?.["k"]?.|z', 'a?.["k"]?.z'],
    ['this.|#count', 'this.#count'],
    ['a[i++].|b', undefined],
    ['a[f()].|b', undefined],
    ['f().|b', undefined],
    ['x = [1|]', undefined],
    ['return [a|]', undefined],
    ['a|[0', undefined],
    ['|const a', undefined],
    ['x = { |key: 1 }', undefined],
    ['// |a.b', undefined],
    ['"|a.b"', undefined],
  ];
  for (const [marked, expected] of cases) {
    it(`is ${expected ?? 'nothing'} in ${marked}`, () => {
      const { text, surroundings } = at(marked);
      const span = hoveredExpression(surroundings);
      assert.equal(span && text.slice(span.start, span.end), expected);
    });
  }
});

describe('inline values', () => {
  function shown(marked: string): string[] {
    const { text, surroundings } = at(marked);
    const tokens = variablesInSight(surroundings, `${text}\n`.indexOf('\n', surroundings.offset));
    return tokens.map(({ value, start }) => `${value}@${text.slice(0, start).split('\n').length}`);
  }

  it('name each variable once, at its latest mention up to the stop', () => {
    assert.deepEqual(shown('let a = 1, b = 2;\na = b.c;\n|print(a);\nb = 3;'), ['b@2', 'a@3']);
  });

  it('keep to the function that is stopped, with its parameters', () => {
    const body = '{\nif (p) {\n|q = 1;\n}}';
    assert.deepEqual(shown(`let out;\nfunction f(p, r) ${body}`), ['r@2', 'p@3', 'q@4']);
    assert.deepEqual(shown(`let out;\nconst f = r => ${body}`), ['r@2', 'p@3', 'q@4']);
  });

  it('pass over blocks that have closed', () => {
    assert.deepEqual(shown('let a;\n{ let a, b; }\n|gc();'), ['a@1']);
  });
});
