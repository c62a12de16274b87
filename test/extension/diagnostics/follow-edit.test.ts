import assert from 'node:assert/strict';
import fc from 'fast-check';
import { followEdit } from '../../../src/extension/diagnostics/follow-edit';
import type { Finding } from '../../../src/gc/execution/run';

function position(text: string, offset: number) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

function locate(text: string, from: number, to: number) {
  const [start, end] = [position(text, from), position(text, to)];
  return {
    file: 'a.heap',
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

function findingAt(text: string, code: string, relatedCode = code): Finding {
  const place = (part: string) => locate(text, text.indexOf(part), text.indexOf(part) + part.length);
  const related = text.includes(relatedCode) ? [{ ...place(relatedCode), message: 'allocated here' }] : [];
  const facts = { message: '', objects: 1, bytes: 1, path: [] };
  return { ...place(code), code: 'unreachable-cycle', severity: 'information', ...facts, related };
}

function edit(text: string, from: number, to: number, inserted: string) {
  return { range: { start: position(text, from), end: position(text, to) }, text: inserted };
}

describe('following an edit', () => {
  it('keeps a finding on its code, or drops it when that code changes', () => {
    const filler = fc.string({ unit: fc.constantFrom('a', ' ', '\n'), maxLength: 6 });
    const code = fc.constantFrom('<xx>', '<x\nx>');
    const property = fc.property(
      filler,
      code,
      filler,
      filler,
      fc.nat(),
      fc.nat(),
      (a, code, b, typed, i, j) => {
        const text = a + code + b;
        const [from, to] = [i, j].map((n) => n % (text.length + 1)).sort((m, n) => m - n);
        const edited = text.slice(0, from) + typed + text.slice(to);
        const untouched = to <= a.length || from >= a.length + code.length;
        const followed = followEdit([findingAt(text, code)], edit(text, from, to, typed));
        assert.deepEqual(followed, untouched ? [findingAt(edited, code)] : []);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('drops only the related location whose code was deleted', () => {
    const text = 'pair()\nx.left = x';
    const followed = followEdit([findingAt(text, 'x.left = x', 'pair()')], edit(text, 0, 7, ''));
    assert.deepEqual(followed, [findingAt('x.left = x', 'x.left = x', 'pair()')]);
  });

  it('drops a syntax error wherever the edit is', () => {
    const text = 'f(\nlet';
    assert.deepEqual(
      followEdit([{ ...findingAt(text, 'let'), code: 'syntax-error' }], edit(text, 2, 2, ')')),
      [],
    );
  });
});
