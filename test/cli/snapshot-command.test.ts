import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { replaceFile } from '../../src/cli/replace-file';
import { HELD, useCli } from './spawn-cli';

describe('heapscript snapshot', () => {
  const cli = useCli();
  const contents = (name: string) => readFileSync(join(cli.folder, name), 'utf8');

  it('writes a file, or standard output', () => {
    const { status, stdout, stderr } = cli.spawn(
      'snapshot',
      cli.write('held.heap', HELD),
      '-o',
      'a.heapsnapshot',
    );
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /^Wrote a\.heapsnapshot: 2 objects, \d+ B, reachable at the end of the script\.\n$/);
    assert.ok(JSON.parse(contents('a.heapsnapshot')).strings.includes('Object / item'));
    assert.equal(cli.spawn('snapshot', 'held.heap', '-o', '-').stdout, contents('a.heapsnapshot'));
  });

  it('writes the heap of a script that failed, and says so', () => {
    const { status, stderr } = cli.spawn(
      'snapshot',
      cli.write('bad.heap', 'const a = []; a.b.c;'),
      '-o',
      'b',
    );
    assert.equal(status, 2);
    assert.match(stderr, /runtime-error[^]*Wrote b: 1 object, \d+ B, reachable where the script stopped/);
  });

  it('leaves what is there when it has nothing to write', () => {
    cli.write('old', 'old');
    const refusals: [RegExp, ...string[]][] = [
      [/no collection 9/, '-o', 'old', '--collection', '9'],
      [/the script itself/, '-o', 'held.heap'],
      [/folder does not exist/, '-o', 'no/such'],
      [/Name the file to write/],
    ];
    for (const [message, ...args] of refusals) {
      const { status, stderr } = cli.spawn('snapshot', cli.write('held.heap', HELD), ...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.deepEqual([contents('old'), contents('held.heap')], ['old', HELD]);
  });

  it('leaves no half of a file when writing fails', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'heapscript-replace-'));
    writeFileSync(join(folder, 'old'), 'old');
    function* failing() {
      yield 'new';
      throw new Error('full');
    }
    await assert.rejects(replaceFile(join(folder, 'old'), failing()), /full/);
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'old'), 'utf8')], [['old'], 'old']);
    rmSync(folder, { recursive: true });
  });
});
