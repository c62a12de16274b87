import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { EXPLANATION_PAGES } from '../../../src/extension/diagnostics/explanation-pages';
import { runScript } from '../../../src/gc/execution/run';

const findingsOf = (text: string) =>
  runScript({ file: 'a.heap', text }, { settings: { maxSteps: 1e6 } }).findings.map(({ code, line }) => ({
    code,
    line,
  }));

describe('the explanation of a code', () => {
  for (const [code, file] of Object.entries(EXPLANATION_PAGES)) {
    it(`${code} has a heading, and examples that do what it says`, () => {
      const [, section] = readFileSync(`docs/findings/${file}`, 'utf8').split(
        new RegExp(`^#+ ${code}$`, 'm'),
      );
      assert.ok(section);
      // No script can cause this one.
      if (code === 'heap-corruption') return;
      const [example, repaired] = Array.from(section.matchAll(/```js\n(.*?)```/gs), (block) => block[1]);
      if (file === 'errors.md') return assert.equal(findingsOf(example).at(-1)?.code, code);
      const line = example.split('\n').findIndex((text) => text.includes('// underlined')) + 1;
      assert.deepEqual(findingsOf(example), [{ code, line }]);
      assert.deepEqual(findingsOf(repaired), []);
    });
  }
});
