import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Execution } from '../../src/gc/execution/run';
import { COLLECTOR_NAMES, type RunOptions } from '../../src/gc/execution/run/options';
import { recorded } from '../recording';
import { outputInNode, outputInNodeProcess } from './node-oracle';

const FOLDER = join(process.cwd(), 'test', 'language');
const STRESS = { stress: true, verify: true, heapSize: 2 ** 22 };
const MODES: Record<string, Partial<RunOptions>> = {
  normally: {},
  'with findings off': { findings: false },
  ...Object.fromEntries(
    COLLECTOR_NAMES.map((collector) => [`under stress and verify (${collector})`, { collector, ...STRESS }]),
  ),
};

describe('the language', function () {
  this.timeout(60_000);
  const files = readdirSync(FOLDER).filter((file) => file.endsWith('.heap'));
  assert.notEqual(files.length, 0);

  for (const file of files) {
    describe(file, () => {
      const text = readFileSync(join(FOLDER, file), 'utf8');
      let expected = '';
      before(() => {
        const outputOf = file.startsWith('async-') ? outputInNodeProcess : outputInNode;
        expected = recorded(join(FOLDER, file), () => outputOf(text));
      });

      for (const [mode, options] of Object.entries(MODES)) {
        it(`prints what Node prints ${mode}`, () => {
          // Each collection reads the whole stack, so under stress it is overflowed sooner.
          const maxCallDepth = options.stress && file === 'stack-overflow.heap' ? 1200 : undefined;
          const execution = new Execution({ file, text }, { overrides: { ...options, maxCallDepth } });
          while (!execution.run());
          const { findings, output } = execution.result();
          const errors = findings.filter(({ severity }) => severity === 'error');
          assert.deepEqual(
            errors.map(({ line, message }) => `${file}:${line}: ${message}`),
            [],
          );
          assert.equal(output, expected);
        });
      }
    });
  }
});
