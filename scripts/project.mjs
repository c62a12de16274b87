// Where the project is, and how its scripts run other programs. Uses no package, so it works before install.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(fileURLToPath(import.meta.url), '..', '..');

/** Runs a program on this terminal and resolves to its exit status. `inBackground`: it takes only idle time. */
export async function run(command, args, { inBackground = false, ...options } = {}) {
  const child = spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (inBackground && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  const [status] = await once(child, 'close');
  return status ?? 1;
}

export function runNode(args, options) {
  return run(process.execPath, args, options);
}

/** Runs a command from the PATH. On Windows `npm` and `code` are batch files, which only a shell can start. */
export function runCommand(name, args, options) {
  if (process.platform !== 'win32') return run(name, args, options);
  return run([name, ...args.map((arg) => `"${arg}"`)].join(' '), [], { ...options, shell: true });
}

/** A folder of this process's own, removed on exit. It is inside the project, so bundles in it find node_modules. */
export function scratchFolder(prefix) {
  mkdirSync(join(ROOT, '.build'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, '.build', `${prefix}-`));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function findOnPath(name) {
  const files = process.platform === 'win32' ? [`${name}.cmd`, `${name}.exe`] : [name];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => files.map((file) => join(folder, file)))
    .find((path) => existsSync(path));
}

/** Resolves to whether the named targets, or all of them, were built. */
export async function build(...targets) {
  return (await runNode(['scripts/build.mjs', ...targets])) === 0;
}
