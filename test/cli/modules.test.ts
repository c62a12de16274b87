import assert from 'node:assert/strict';
import { isAbsolute, join, normalize, relative } from 'node:path';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { useCli } from './spawn-cli';

const CACHE = `const kept = [];
export function remember(item) {
  kept.push(item);
}
`;
const MAIN = `import { remember } from './lib/cache.mjs';
let item = {};
remember(item);
expectFreed(item);
item = null;
gc();
`;

describe('a script with modules, on the command line', () => {
  const cli = useCli();
  before(() => {
    cli.write('app/lib/cache.mjs', CACHE);
    cli.write('app/main.heap', MAIN);
  });

  it('shows a finding with the code of its own file', () => {
    const { stdout, status } = cli.spawn('check', './app/main.heap');
    assert.match(stdout, /^app[\\/]lib[\\/]cache\.mjs:3:3: warning: /);
    assert.match(stdout, /> 3 \| {3}kept\.push\(item\);/);
    assert.match(stdout, /allocated here \(\.\/app\/main\.heap:2:12\)/);
    assert.equal(status, 1);
  });

  it('gives a script its real paths, while a finding in TypeScript keeps the short name and the own place', () => {
    cli.write('app/lib/cache.ts', CACHE.replace('(item) {\n  kept', '<T>(item: T): void {\n  (kept as T[])'));
    cli.write(
      'app/typed.ts',
      `${MAIN.replace('.mjs', '')}console.log(require(__dirname + '/lib/cache.js').remember === remember, __filename);`,
    );
    const [{ output, findings }] = cli.json('app/typed.ts');
    assert.equal(output, `true ${nodeFileSystem.absolute(cli.folder)}/app/typed.ts\n`);
    assert.deepEqual(
      findings.map(({ file, line, column }) => [file, line, column]),
      [[normalize('app/lib/cache.ts'), 3, 3]],
    );
  });

  it('names each file in JSON and SARIF as the script was named', () => {
    const [report] = cli.json(join(cli.folder, 'app/main.heap'));
    const [{ file }] = report.findings;
    assert.deepEqual([isAbsolute(file), relative(cli.folder, file)], [true, normalize('app/lib/cache.mjs')]);
    assert.equal(report.collections[0].file, report.file);
    const [result] = JSON.parse(cli.spawn('check', '--format', 'sarif', 'app/main.heap').stdout).runs[0]
      .results;
    assert.equal(result.locations[0].physicalLocation.artifactLocation.uri, 'app/lib/cache.mjs');
  });

  it('loads them under every collector, and for standard input from the working directory', () => {
    const rows = JSON.parse(cli.spawn('compare', '--format', 'json', 'app/main.heap').stdout);
    assert.deepEqual(
      rows.map(({ error }) => error),
      Array(8).fill(undefined),
    );
    const text = "import { remember } from './app/lib/cache.mjs'; print(remember.name);";
    assert.equal(cli.spawnWithInput(text, 'run', '-').stdout, 'remember\n');
  });

  it('puts a missing module at its import, and a syntax error in its own file', () => {
    cli.write('bad.mjs', '\nlet let;');
    const scripts = [
      cli.write('a.heap', "\n\nimport './absent.js';"),
      cli.write('b.heap', "import './bad.mjs';"),
    ];
    const [missing, broken] = cli.json(...scripts).map(({ findings }) => findings[0]);
    assert.deepEqual([missing.file, missing.line, broken.file, broken.line], ['a.heap', 3, 'bad.mjs', 2]);
    assert.match(missing.message, /Cannot find module '\.\/absent\.js'/);
  });

  it('reads the script as its package’s type says', () => {
    cli.write('typed/package.json', '{ "type": "module" }');
    const text = 'console.log(typeof require, (function () { return typeof this; })());';
    assert.equal(cli.spawn('run', cli.write('typed/a.js', text)).stdout, 'undefined undefined\n');
    assert.equal(cli.spawn('run', cli.write('a.js', text)).stdout, 'function object\n');
  });

  it('ends an interval at --max-time', () => {
    const script = cli.write('tick.heap', 'let n = 0; setInterval(() => print(++n), 1000);');
    assert.equal(cli.spawn('run', '--max-time', '3.5s', script).stdout, '1\n2\n3\n');
    assert.match(
      cli.spawn('run', '--max-time', 'soon', script).stderr,
      /--max-time: "soon" is not a length of time/,
    );
  });
});
