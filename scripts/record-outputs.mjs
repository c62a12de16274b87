// Usage: node scripts/record-outputs.mjs [FILTER...]
// Writes what Node prints for each script in test/recorded whose path contains a filter.
import { writeFileSync } from 'node:fs';
import { isRecordingNode, outputOnNode, RECORDING_NODE, recordedScripts } from '../test/recorded/oracle.mjs';
import { ROOT } from './project.mjs';

if (!isRecordingNode) {
  console.error(`The outputs are Node ${RECORDING_NODE}'s, and this is Node ${process.versions.node}.`);
  process.exit(2);
}
process.chdir(ROOT);
const filters = process.argv.slice(2);
for (const { path, outputPath } of recordedScripts()) {
  if (filters.length === 0 || filters.some((filter) => path.includes(filter)))
    writeFileSync(outputPath, outputOnNode(path));
}
