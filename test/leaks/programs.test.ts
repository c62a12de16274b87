import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { type RunOptions, runScript } from '../../src/gc/execution/run';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { QUICK } from '../gc/run';

/** Performance marks and measures are kept apart, and each has a call of its own that clears them. */
const TWO_CAUSES = /^two-|^perf-marks/;

/** A leaky program has one cause, or two, and `// LEAK` on each line that may be blamed. */
function judge(folder: string, name: string, overrides: Partial<RunOptions>) {
  const path = `test/leaks/${folder}/${name}`;
  const text = readFileSync(path, 'utf8');
  const { script } = new Project({ file: path, text }, { path, folder: '.', files: nodeFileSystem });
  const lines = text.split('\n');
  const findings = runScript(script, { overrides }).findings.filter(
    ({ code }) => code !== 'unreachable-cycle',
  );
  const causes = name.includes('.leaky.') ? (TWO_CAUSES.test(name) ? 2 : 1) : 0;
  assert.deepEqual(
    findings.map(({ code, severity, line }) => [code, severity, lines[line - 1].includes('// LEAK')]),
    Array(causes).fill(['growing-leak', 'warning', true]),
    findings.map(({ line, message }) => `${line}: ${message}`).join('\n'),
  );
}

describe('leaks from public bug reports, as their owners would write them', () => {
  for (const name of readdirSync('test/leaks/reports')) {
    it(`${name} is judged rightly, also under a moving collector`, () => {
      judge('reports', name, QUICK);
      judge('reports', name, { collector: 'copying', heapSize: 2 ** 22, extraRounds: 30 });
    });
  }
});

describe('the held-out leaks', () => {
  for (const name of readdirSync('test/leaks/held-out'))
    it(`${name} is judged rightly`, () => judge('held-out', name, QUICK));
});

describe('slow leaks and filling caches, under many kinds of loop', () => {
  for (const name of readdirSync('test/leaks/rounds'))
    it(`${name} is judged rightly`, () => judge('rounds', name, QUICK));
});
