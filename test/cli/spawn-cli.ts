import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

export const CYCLE = `let x = label(pair(), "X");
let y = label(pair(), "Y");
x.left = y;
y.left = x;
x = y = null;
print("freed", gc());
`;

export const HELD = `const kept = [];
let item = label({}, "item");
kept.push(item);
expectFreed(item);
item = null;
gc();
`;

/** Call inside `describe`. Gives a temporary folder, and the built CLI running in it. */
export function useCli() {
  const cli = {
    folder: '',
    env: { ...process.env, NO_COLOR: '', FORCE_COLOR: '' },
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(cli.folder, name)), { recursive: true });
      writeFileSync(join(cli.folder, name), content);
      return name;
    },
    spawn: (...args: string[]) => cli.spawnWithInput('', ...args),
    spawnWithInput(input: string, ...args: string[]) {
      const options = { cwd: cli.folder, env: cli.env, encoding: 'utf8', input, maxBuffer: 1 << 28 } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
      return { status, stdout, stderr };
    },
    json: (...args: string[]) => JSON.parse(cli.spawn('check', '--format', 'json', ...args).stdout),
  };
  // The temporary folder is behind a link on macOS, and has a short name on Windows.
  before(() => void (cli.folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'heapscript-cli-')))));
  // Windows keeps it until a process that ran in it has gone.
  after(() => rmSync(cli.folder, { recursive: true, maxRetries: 10 }));
  return cli;
}
