import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Session } from '../dap/session';
import { CLI, useCli } from './spawn-cli';

/** On Node 20 this makes `ulimit -d 400000`. Node 24 takes more than that before it runs anything. */
const KB_BEYOND_NODE = 350_000;
const HOG = 'const kept = [];\nfor (let i = 0; ; i++) kept.push({ i, bytes: new Uint8Array(400) });';
const CLEAR_MESSAGE = /This machine ran out of memory here, with [\d.]+ MB of the script's heap in use\./;

// Only Linux counts mapped memory against this limit.
if (process.platform === 'linux') describe('on a machine with little memory', underLimit);

function underLimit() {
  const cli = useCli();
  let shell: string[];
  before(() => {
    const status = execFileSync(process.execPath, ['-p', 'fs.readFileSync("/proc/self/status", "utf8")']);
    const limit = Number(/VmData:\s*(\d+)/.exec(String(status))[1]) + KB_BEYOND_NODE;
    shell = ['-c', `ulimit -d ${limit} && exec "$@"`, 'sh', process.execPath, CLI];
  });
  const limited = (...args) => spawnSync('sh', [...shell, ...args], { cwd: cli.folder, encoding: 'utf8' });

  async function debugging(use) {
    const adapter = spawn('sh', [...shell, 'dap']);
    const closed = once(adapter, 'close');
    const session = new Session(cli);
    session.connect(adapter.stdout, adapter.stdin);
    try {
      await use(session);
    } finally {
      adapter.stdin.end();
      await closed;
    }
  }

  it('runs and checks a small script, whatever its heap may grow to', () => {
    for (const text of ['print(1);', "require('node:util').format('%d', print(1));"]) {
      const file = cli.write('small.heap', text);
      const run = limited('run', '--heap-size', '1GB', '--collector', 'copying', file);
      assert.deepEqual([run.status, run.stdout], [0, '1\n'], run.stderr);
      assert.equal(limited('check', file).status, 0);
    }
  });

  it('debugs a small script, and restarts it again and again', () =>
    debugging(async (s) => {
      assert.equal(await s.open('print(1);', { stopOnEntry: true }), 'entry 1');
      assert.deepEqual(new Set(await s.repeat('restart', 40)), new Set(['entry 1']));
      assert.deepEqual([await s.go('continue'), s.printed], ['exit 0', '1\n']);
    }));

  it('says where a script used it up, and fails a SARIF run', () => {
    const { status, stdout, stderr } = limited('check', '--format', 'sarif', cli.write('hog.heap', HOG));
    assert.equal(status, 2, stderr);
    const [{ results, invocations }] = JSON.parse(stdout).runs;
    assert.match(results[0].message.text, CLEAR_MESSAGE);
    assert.equal(results[0].locations[0].physicalLocation.region.startLine, 2);
    assert.equal(invocations[0].executionSuccessful, false);
  });

  it('says so for each collector in a comparison, and saves no snapshot', () => {
    const file = cli.write(
      'hog.heap',
      'gc(); const big = [1, 2, 3, 4, 5, 6].map(() => new Uint8Array(100e6));',
    );
    const compared = limited('compare', '--heap-size', '1GB', file);
    assert.equal(
      `${compared.stdout}${compared.stderr}`.match(/^Under .* This machine ran out of memory/gm).length,
      8,
    );
    const saved = limited('snapshot', '--heap-size', '1GB', '-o', 'hog.heapsnapshot', file);
    assert.match(saved.stderr, /This machine ran out of memory[^]*Did not write hog\.heapsnapshot/);
  });

  it('says so in the debugger', () =>
    debugging(async (s) => {
      assert.equal(await s.open(HOG), 'exit 2');
      const [{ output, line }] = s.output.filter(({ category }) => category === 'stderr');
      assert.match(output, CLEAR_MESSAGE);
      assert.equal(line, 2);
    }));
}
