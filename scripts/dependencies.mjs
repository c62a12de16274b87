import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runCommand } from './project.mjs';

function lockedPackages(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

function dependenciesAreInstalled() {
  // npm writes this record last, so an interrupted install leaves none.
  const installed = lockedPackages(join(ROOT, 'node_modules', '.package-lock.json'));
  return Object.entries(lockedPackages(join(ROOT, 'package-lock.json'))).every(
    ([path, wanted]) =>
      path === '' ||
      wanted.optional ||
      (installed[path]?.version === wanted.version && existsSync(join(ROOT, path))),
  );
}

/** Runs npm in `cwd` without any package's install script, and throws if it fails. */
export async function npm(args, cwd) {
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const status = await runCommand('npm', [...args, ...flags], { cwd });
  if (status !== 0) throw new Error(`"npm ${args.join(' ')}" failed in ${cwd}.`);
}

export async function installDependencies() {
  if (dependenciesAreInstalled()) return;
  console.log('Installing dependencies...');
  await npm(['ci', '--include=dev'], ROOT);
}
