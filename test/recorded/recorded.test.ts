import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type RunOptions, runScript } from '../../src/gc/execution';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { isRecordingNode, outputOnNode, RECORDING_NODE, recordedScripts } from './oracle.mjs';

const MOVING = ['copying', 'mark-compact', 'generational'] as const;

const STRAIN = { stress: true, verify: true, heapSize: 2 ** 22, findings: false };
/** Node's modules have too many blocks to verify at every allocation, and packages too many to collect. */
const STRAIN_BY_FAMILY: Record<string, Partial<RunOptions>> = {
  node: { verify: false },
  packages: { stress: false, heapSize: 2 ** 21 },
};

function outputOnVm(path: string, overrides: Partial<RunOptions>) {
  const place = { path, folder: '.', files: nodeFileSystem };
  const { script } = new Project({ file: path, text: readFileSync(path, 'utf8') }, place);
  const { findings, output } = runScript(script, { overrides });
  const faults = findings.filter(({ severity, code }) => severity === 'error' || code === 'caught-refusal');
  assert.deepEqual(
    faults.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    [],
  );
  return output;
}

describe(`a script whose output was recorded on Node ${RECORDING_NODE}`, () => {
  recordedScripts().forEach(({ family, path, outputPath }, index) => {
    const collector = MOVING[index % MOVING.length];
    it(`prints the same, also under strain (${collector}): ${path}`, function () {
      this.timeout(120_000);
      const expected = readFileSync(outputPath, 'utf8');
      assert.notEqual(expected, '', 'A script must print something.');
      if (isRecordingNode) assert.equal(outputOnNode(path), expected);
      assert.equal(outputOnVm(path, { verify: true }), expected);
      assert.equal(outputOnVm(path, { ...STRAIN, ...STRAIN_BY_FAMILY[family], collector }), expected);
    });
  });
});
