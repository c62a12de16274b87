import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type RunOptions, runScript } from '../../src/gc/execution';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { isRecordingNode, outputOnNode, RECORDING_NODE, recordedScripts } from './oracle.mjs';

const MOVING = ['copying', 'mark-compact', 'generational'] as const;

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
    it(`prints the same, also under stress (${collector}): ${path}`, function () {
      this.timeout(120_000);
      const expected = readFileSync(outputPath, 'utf8');
      assert.notEqual(expected, '', 'A script must print something.');
      if (isRecordingNode) assert.equal(outputOnNode(path), expected);
      assert.equal(outputOnVm(path, { verify: true }), expected);
      // Node's modules fill the heap with thousands of blocks, too many to verify at every allocation.
      const stress = { collector, stress: true, verify: family !== 'node', heapSize: 2 ** 22 };
      assert.equal(outputOnVm(path, { ...stress, findings: false }), expected);
    });
  });
});
