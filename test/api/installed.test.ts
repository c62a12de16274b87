import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** npm tells the scripts that it runs about this project, which an install elsewhere must not hear. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

function shell(command: string, cwd: string) {
  return execSync(command, { cwd, env: ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' });
}

describe('the npm package, outside the checkout', function () {
  this.timeout(300_000);
  let scratch = '';
  before(() => void (scratch = mkdtempSync(join(tmpdir(), 'heapscript-'))));
  after(() => rmSync(scratch, { recursive: true, force: true }));

  function install(name: string, source: string) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    shell(`npm install --prefer-offline --no-audit --no-fund "${source}"`, project);
    writeFileSync(join(project, 'a.heap'), 'pair(); print(gc());');
    assert.equal(shell('npx --no heapscript run a.heap', project), '1\n');
    // Each of these, and the pattern, is in a file that loads late.
    const late = 'print(new URL("http://A").host as string, require("crypto").hash("md5", "").slice(0, 4));';
    writeFileSync(join(project, 'late.ts'), late);
    assert.equal(shell('npx --no heapscript run late.ts', project), 'a d41d\n');
    assert.match(shell('npx --no heapscript check "*.ts"', project), /Checked 1 file: no findings/);
    assert.deepEqual(
      readdirSync(join(project, 'node_modules')).filter((each) => !each.startsWith('.')),
      ['heapscript'],
    );
    return project;
  }

  it('runs when installed from npm pack, and its API loads and is typed', () => {
    shell(`npm pack --ignore-scripts --pack-destination "${scratch}"`, '.');
    const project = install(
      'from-pack',
      join(
        scratch,
        readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
      ),
    );
    const node = (...args: string[]) =>
      execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
    assert.equal(node('-p', 'require("heapscript").run("print(1)").output'), '1\n\n');
    assert.equal(
      node(
        '--input-type=module',
        '-e',
        'import { runFile } from "heapscript"; console.log(runFile("a.heap").collections.length)',
      ),
      '2\n',
    );
    assert.ok(!existsSync(join(project, 'node_modules/heapscript/src')));

    const typed = `import { run, type Finding } from 'heapscript';
      export const findings: readonly Finding[] = run('', { collector: 'copying' }).findings;
      // @ts-expect-error: there is no such collector.
      run('', { collector: 'none' });`;
    writeFileSync(join(project, 'typed.mts'), typed);
    node(
      resolve('node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--lib',
      'es2022',
      'typed.mts',
    );
  });

  it('builds itself and runs when installed from a git URL', () => {
    // A repository of the files as they are now, committed or not.
    const repository = join(scratch, 'repository');
    for (const file of shell('git ls-files -z --cached --others --exclude-standard', '.').split('\0')) {
      if (file && existsSync(file)) cpSync(file, join(repository, file));
    }
    shell(
      'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.invalid commit -qm Copy',
      repository,
    );
    install('from-git', `git+${pathToFileURL(repository)}`);
  });
});
