// Node as the tests' oracle. Its wording and layout change between releases, so what it printed is kept in a file
// whose first line says which Node that was. `npm run record` writes these files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const THIS_NODE = `Node ${process.versions.node} on ${process.platform} ${process.arch}`;

const majorOf = (node: string): string => node.split('.')[0];

function read(path: string): { madeBy: string; output: string } | undefined {
  if (!existsSync(path)) return undefined;
  const [, madeBy, output] = /^# (Node \d+\..*)\n([^]*)/.exec(readFileSync(path, 'utf8')) ?? [];
  assert.ok(madeBy, `The first line of ${path} must say which Node made it.`);
  return { madeBy, output };
}

/** The output kept in `NAME.out`. Only the very Node that made it is asked whether it still agrees. */
export function recorded(
  name: string,
  askNode: () => string,
  isRecording = !!process.env.HEAPSCRIPT_RECORD,
): string {
  const path = `${name}.out`;
  const kept = read(path);
  if (isRecording && (!kept || majorOf(kept.madeBy) === majorOf(THIS_NODE))) {
    const output = askNode();
    assert.notEqual(output, '', 'A script must print something.');
    writeFileSync(path, `# ${THIS_NODE}\n${output}`);
    return output;
  }
  assert.ok(kept, `There is no ${path}. Make it with "npm run record".`);
  if (kept.madeBy === THIS_NODE) assert.equal(askNode(), kept.output);
  return kept.output;
}

/** What a process of the running Node prints, whatever the user's time zone, colours and options. */
export function outputOfNode(args: string[], input?: string): string {
  return execFileSync(process.execPath, ['--no-warnings', ...args], {
    input,
    encoding: 'utf8',
    env: { TZ: 'UTC' },
  });
}
