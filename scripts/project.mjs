// Where the project is, and how its scripts run other programs. Uses no package, so it works before install.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const ROOT = join(fileURLToPath(import.meta.url), '..', '..');
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const IS_WINDOWS = process.platform === 'win32';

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

/** On Windows `npm` and `code` are batch files, which only a shell can start. Elsewhere none is used. */
export function quotedForShell(argument) {
  return IS_WINDOWS ? `"${argument}"` : argument;
}

function commandLine(name, args, options) {
  if (!IS_WINDOWS) return [name, args, options];
  // A batch file that is found on the PATH by a quoted name mistakes its own folder.
  const command = isAbsolute(name) ? quotedForShell(name) : name;
  return [[command, ...args.map(quotedForShell)].join(' '), [], { ...options, shell: true }];
}

/** Like `run`, for a command that may be a batch file. */
export function runCommand(name, args, options) {
  return run(...commandLine(name, args, options));
}

/** Resolves to its `{ status, stdout, stderr }`. */
export async function outputOfCommand(name, args, options) {
  const child = spawn(
    ...commandLine(name, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options }),
  );
  const [[status], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { status, stdout, stderr };
}

/** A folder of this process's own, removed on exit. It is inside the project, so bundles in it find node_modules. */
export function scratchFolder(prefix) {
  mkdirSync(join(ROOT, '.build'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, '.build', `${prefix}-`));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function findOnPath(name, env = process.env) {
  const files = IS_WINDOWS ? [`${name}.cmd`, `${name}.exe`] : [name];
  return (env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => files.map((file) => join(folder, file)))
    .find((path) => existsSync(path));
}

/** Resolves to whether the named targets, or all of them, were built. */
export async function build(...targets) {
  return (await runNode(['scripts/build.mjs', ...targets])) === 0;
}
