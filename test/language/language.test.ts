import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Execution } from '../../src/gc/execution';
import { COLLECTOR_NAMES, type RunOptions } from '../../src/gc/execution/options';
import { outputInNode } from './node-oracle';

const FOLDER = join(process.cwd(), 'test', 'language');
const MODES: Record<string, Partial<RunOptions>> = {
  normally: {},
  'under stress and verify': { stress: true, verify: true },
  'with findings off': { findings: false },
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
        expected = outputInNode(text);
        assert.notEqual(expected, '', 'A script must print something.');
      });

      for (const collector of COLLECTOR_NAMES) {
        for (const [mode, options] of Object.entries(MODES)) {
          it(`prints what Node prints ${mode} (${collector})`, () => {
            const execution = new Execution({ file, text }, { overrides: { collector, ...options } });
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
      }
    });
  }
});
