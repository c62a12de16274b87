import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../gc/run';

const folder = 'test/leaks/cases';

function warningsOf(text: string) {
  const result = run(text);
  assert.equal(result.failed, false, result.findings.at(-1)?.message);
  return result.findings
    .filter((finding) => finding.severity === 'warning')
    .map(({ line, code, message }) => ({ line, code, message }));
}

function markedLines(text: string) {
  return text.split('\n').flatMap((line, index) => (line.includes('// LEAK') ? [index + 1] : []));
}

describe('leak corpus', () => {
  for (const name of readdirSync(folder).sort()) {
    const text = readFileSync(join(folder, name), 'utf8');
    if (name.endsWith('.leaky.heap')) {
      it(`${name} gets one warning, on a marked line`, () => {
        const warnings = warningsOf(text);
        const marked = markedLines(text);
        const detail = `marked lines: ${marked.join(', ')}; warnings: ${JSON.stringify(warnings)}`;
        assert.equal(warnings.length, 1, detail);
        assert.ok(
          warnings.every(({ line }) => marked.includes(line)),
          detail,
        );
      });
    } else {
      it(`${name} gets no warning`, () => {
        assert.deepEqual(warningsOf(text), []);
      });
    }
  }
});
