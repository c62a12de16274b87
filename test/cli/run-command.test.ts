import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { CLI, HELD, CYCLE, useCli } from './spawn-cli';

describe('heapscript run', () => {
  const cli = useCli();
  const run = (source: string, ...flags: string[]) => cli.spawn('run', cli.write('a.heap', source), ...flags);
  const start = (source: string, ...flags: string[]) =>
    spawn(process.execPath, [CLI, 'run', cli.write('a.heap', source), ...flags], { cwd: cli.folder });

  it('keeps stdout for the script, and reports collections and findings on stderr', () => {
    const { status, stdout, stderr } = run(CYCLE);
    assert.deepEqual([status, stdout], [0, 'freed 2\n']);
    assert.match(stderr, /freed 2/);
    assert.match(stderr, /^a\.heap:4:1: information: .* \[unreachable-cycle\]$/m);
  });

  it('exits 0 on a warning', () => {
    const { status, stderr } = run(HELD);
    assert.match(stderr, /^a\.heap:3:\d+: warning: .* \[lingering-reference\]$/m);
    assert.equal(status, 0);
  });

  it('reports no finding under --no-findings', () => {
    const { stdout, stderr } = run(CYCLE, '--no-findings');
    assert.equal(stdout, 'freed 2\n');
    assert.doesNotMatch(stderr, /unreachable-cycle/);
  });

  it("gives a runtime error its place and the script's stack, after the output so far", () => {
    const { status, stdout, stderr } = run(
      'function inner(x) {\n  return x.y;\n}\nfunction outer() { inner(null); }\nprint(1);\nouter();\n',
    );
    assert.deepEqual([status, stdout], [2, '1\n']);
    assert.match(stderr, /^a\.heap:2:\d+: error: .*TypeError.* \[runtime-error\]$/m);
    assert.match(stderr, /^ +.*outer \(a\.heap:4:\d+\)\n +.*\(a\.heap:6:\d+\)$/m);
  });

  const limits: [string, string[], RegExp][] = [
    ['\nwhile (true) {}', ['--max-steps', '1e5'], /^a\.heap:2:\d+: error: .*max-steps.*\[limit\]$/m],
    ['let a = null;\nfor (;;) a = pair(a);', ['--heap-size', '64KB'], /^a\.heap:2:.*\[out-of-memory\]$/m],
    ['const f = (n) =>\n n && f(n - 1);\nf(99);', ['--max-call-depth=50'], /^a\.heap:2:.*RangeError/m],
    [`//${'x'.repeat(3000)}`, ['--max-source-size', '2KB'], /^a\.heap:1:1: .*--max-source-size.*\[limit\]$/m],
  ];
  for (const [source, flags, expected] of limits) {
    it(`stops at ${flags.join(' ')} with a located error`, () => {
      const { status, stderr } = run(source, ...flags);
      assert.match(stderr, expected);
      assert.equal(status, 2);
    });
  }

  it('lets a flag win over the directive', () => {
    const source = '// heap: size=4KB\nlet a = null;\nfor (let i = 0; i < 1000; i++) a = pair(a);';
    assert.equal(run(source).status, 2);
    assert.equal(run(source, '--heap-size', '1MB').status, 0);
  });

  it('cuts output only when asked to', () => {
    const source = 'const line = "x".repeat(999);\nfor (let i = 0; i < 2000; i++) print(line);';
    assert.equal(run(source).stdout.length, 2_000_000);
    const { stdout, stderr } = run(source, '--max-output', '2KB');
    assert.equal(stdout.length, 2048);
    assert.match(stderr, /Output cut after 2,048 characters/);
  });

  it('summarises a long run of collections', () => {
    const { stderr } = run('for (let i = 0; i < 1050; i++) { pair(); gc(); }');
    assert.match(stderr, /^\.\.\. 1,000 more collections: freed 1,000 objects/m);
    assert.equal(stderr.trimEnd().split('\n').length, 52);
  });

  it('prints the same under --stress --verify', () => {
    const { status, stdout, stderr } = run('print([1, 2].map((n) => ({ n })));', '--stress', '--verify');
    assert.deepEqual([status, stdout], [0, '[ { n: 1 }, { n: 2 } ]\n']);
    assert.ok(stderr.trimEnd().split('\n').length > 2, stderr);
  });

  it('traces marking before sweeping', () => {
    const { stdout, stderr } = run('const a = label(pair(), "A");\nlabel(pair(), "B");\ngc();', '--trace');
    assert.equal(stdout, '');
    assert.match(stderr, /mark\w* A\b[^]*free\w* B\b/i);
  });

  it('reads standard input for -', () => {
    assert.equal(cli.spawnWithInput('print(6 * 7)', 'run', '-').stdout, '42\n');
  });

  it('prints while the script still runs', async () => {
    const child = start('print("early"); while (true) {}', '--max-steps', '0');
    try {
      assert.equal(String((await once(child.stdout, 'data'))[0]), 'early\n');
    } finally {
      child.kill();
    }
  });

  it('stops quietly when its reader leaves', async () => {
    const child = start('while (true) print("y");', '--max-steps', '0', '--heap-size', '64MB');
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual(await once(child, 'close'), [0, null]);
    assert.doesNotMatch(stderr, /EPIPE|error/i);
  });

  it('loses nothing to a slow reader', async () => {
    const child = start('for (let i = 0; i < 5000; i++) print("é".repeat(99));');
    child.stderr.resume();
    await once(child.stdout, 'readable');
    await setTimeout(200);
    const output = Buffer.concat(await child.stdout.toArray()).toString();
    assert.equal(output, `${'é'.repeat(99)}\n`.repeat(5000));
  });
});
