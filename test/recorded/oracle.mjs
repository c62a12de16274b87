// Node as the oracle for the scripts beside this file. Each has its output in a file named after it.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The major version that made the outputs. */
export const RECORDING_NODE = 24;
export const isRecordingNode = Number.parseInt(process.versions.node) === RECORDING_NODE;

const FOLDER = 'test/recorded';
const SCRIPT = /\.[cm]?[jt]s$/;

/** In each family's folder, a script is a file, or the `main` of a folder. */
export function recordedScripts() {
  const entriesOf = (folder) => readdirSync(folder, { withFileTypes: true });
  const families = entriesOf(FOLDER).filter((entry) => entry.isDirectory());
  return families.flatMap(({ name: family }) =>
    entriesOf(join(FOLDER, family)).flatMap((entry) => {
      const path = `${FOLDER}/${family}/${entry.name}`;
      if (!entry.isDirectory()) return SCRIPT.test(path) ? [{ family, path, outputPath: `${path}.out` }] : [];
      const main = readdirSync(path).find((file) => file.startsWith('main.') && SCRIPT.test(file));
      return [{ family, path: `${path}/${main}`, outputPath: `${path}/${main}.out` }];
    }),
  );
}

export function outputOnNode(path) {
  const flags = ['--experimental-transform-types', '--expose-gc', '--no-warnings'];
  return execFileSync(process.execPath, [...flags, path], { encoding: 'utf8', env: { TZ: 'UTC' } });
}
