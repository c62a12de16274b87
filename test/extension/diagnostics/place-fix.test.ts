import assert from 'node:assert/strict';
import { placeFix } from '../../../src/extension/diagnostics/place-fix';

const LOOP = 'while (a) {\n  f();\n}';
const RAN = `start();\n${LOOP}\nend();`;
const FIX = {
  ...{ file: 'a.js', line: 2, column: 1, endLine: 4, endColumn: 2, subject: 'loop' },
  insertions: [{ line: 3, column: 7, text: '\n  gc();' }],
};

const lineIn = (now: string, ran = RAN) => placeFix(FIX, ran, now)?.insertions[0].line;

describe('placing a fix in edited text', () => {
  it('keeps it where nothing has changed up to its end', () => {
    assert.equal(lineIn(`${RAN}\n${LOOP}`), 3);
    assert.equal(lineIn(RAN.replaceAll('\n', '\r\n')), 3);
  });

  it('moves it with its lines', () => {
    assert.equal(lineIn(`a();\nb();\n${RAN}`), 5);
    assert.equal(lineIn(LOOP), 2);
  });

  it('drops it when its lines have changed, as by the fix itself', () => {
    assert.equal(lineIn(RAN.replace('f();', 'f();\n  gc();')), undefined);
    assert.equal(lineIn(RAN.replace('while', '  while')), undefined);
    assert.equal(lineIn(''), undefined);
  });

  it('drops it when it could be taken for its twin', () => {
    assert.equal(lineIn(`${LOOP}\n${RAN}`), undefined);
    assert.equal(lineIn(`start();\nend();\n${LOOP}`, `${RAN}\n${LOOP}`), undefined);
  });
});
