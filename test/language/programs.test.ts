import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COLLECTOR_NAMES, runScript } from '../../src/gc/execution/run';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { outputOfNode, recorded } from '../recording';

const FOLDER = join(process.cwd(), 'test', 'language', 'programs');

describe('a program of several files, or one that is not strict', () => {
  for (const name of readdirSync(FOLDER)) {
    const main = readdirSync(join(FOLDER, name)).find((file) => /^main\.\w+$/.test(file)) ?? '';
    const file = nodeFileSystem.realPath(join(FOLDER, name, main));

    it(`prints what Node prints under each collector, with stress and verify: ${name}`, () => {
      const expected = recorded(file, () => outputOfNode([file]));
      const place = { path: file, files: nodeFileSystem, nameOf: (path: string) => path };
      const { script } = new Project({ file, text: readFileSync(file, 'utf8') }, place);
      for (const collector of COLLECTOR_NAMES) {
        const result = runScript(script, {
          overrides: { collector, stress: true, verify: true, heapSize: 2 ** 20 },
        });
        assert.equal(result.failed, false, result.findings.at(-1)?.message);
        assert.equal(result.output, expected, collector);
      }
    });
  }
});
