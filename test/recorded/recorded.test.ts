import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { DESCRIPTORS } from '../../src/gc/collectors/catalogue';
import { type RunOptions, runScript } from '../../src/gc/execution/run';
import type { FileSystem } from '../../src/modules/file-system';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { outputOfNode, recorded } from '../recording';

const FOLDER = 'test/recorded';
const SCRIPT = /\.[cm]?[jt]s$/;
const NODE_FLAGS = ['--experimental-transform-types', '--expose-gc'];
const MOVING = DESCRIPTORS.filter(({ moving }) => moving !== 'none').map(({ name }) => name);

const STRAIN = { stress: true, verify: true, heapSize: 2 ** 22, findings: false };
/** Node's modules have too many blocks to verify at every allocation, and packages too many to collect. */
const STRAIN_BY_FAMILY: Record<string, Partial<RunOptions>> = {
  node: { verify: false },
  packages: { stress: false, heapSize: 2 ** 21 },
};

/** In each family's folder, a script is a file, or the `main` of a folder. */
function scripts() {
  const entriesOf = (folder: string) => readdirSync(folder, { withFileTypes: true });
  const families = entriesOf(FOLDER).filter((entry) => entry.isDirectory());
  return families.flatMap(({ name: family }) =>
    entriesOf(`${FOLDER}/${family}`).flatMap((entry) => {
      const path = `${FOLDER}/${family}/${entry.name}`;
      if (!entry.isDirectory()) return SCRIPT.test(path) ? [{ family, path }] : [];
      const main = readdirSync(path).find((file) => file.startsWith('main.') && SCRIPT.test(file));
      return [{ family, path: `${path}/${main}` }];
    }),
  );
}

/** The outputs are Linux's, and a drive letter would make the VM follow Windows. Without one, the drive is this one. */
const withoutDrive = (path: string) => path.replace(/^[a-z]:/, '');
const files: FileSystem = {
  ...nodeFileSystem,
  absolute: (path) => withoutDrive(nodeFileSystem.absolute(path)),
  realPath: (path) => withoutDrive(nodeFileSystem.realPath(path)),
};

function outputOnVm(path: string, overrides: Partial<RunOptions>) {
  const place = { path, folder: '.', files };
  const { script } = new Project({ file: path, text: readFileSync(path, 'utf8') }, place);
  const { findings, output } = runScript(script, { overrides });
  const faults = findings.filter(({ severity, code }) => severity === 'error' || code === 'caught-refusal');
  assert.deepEqual(
    faults.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    [],
  );
  return output;
}

describe('a script that needs Node 24', () => {
  scripts().forEach(({ family, path }, index) => {
    const collector = MOVING[index % MOVING.length];
    it(`prints what Node prints, also under strain (${collector}): ${path}`, function () {
      this.timeout(120_000);
      const expected = recorded(path, () => outputOfNode([...NODE_FLAGS, path]));
      assert.equal(outputOnVm(path, { verify: true }), expected);
      assert.equal(outputOnVm(path, { ...STRAIN, ...STRAIN_BY_FAMILY[family], collector }), expected);
    });
  });
});
