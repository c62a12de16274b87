import assert from 'node:assert/strict';
import { join } from 'node:path';
import { useCli } from './spawn-cli';

describe('the scripts that check takes', () => {
  const cli = useCli();
  const files = (...names: string[]) => cli.json(...names).map(({ file }) => file.replaceAll('\\', '/'));
  before(() => {
    const names = 'b.heap a.heap [a].heap notes.txt src/c.heap src/d.js src/deep/e.heap [id]/f.heap';
    const skipped = 'node_modules/p/g.heap src/node_modules/h.heap src/.cache/i.heap';
    for (const name of `${names} ${skipped}`.split(' ')) cli.write(name, 'gc();');
  });

  it('expands a pattern that the shell did not, in order and to scripts only', () => {
    assert.deepEqual(files('*'), ['[a].heap', 'a.heap', 'b.heap']);
    assert.deepEqual(files('src/**/*.{heap,js}'), ['src/c.heap', 'src/d.js', 'src/deep/e.heap']);
  });

  it('matches TypeScript, but no declaration file', () => {
    for (const name of ['a.ts', 'b.mts', 'c.cts', 'a.d.ts', 'b.d.mts', 'e.d.css.ts'])
      cli.write(`typed/${name}`, 'gc()!;');
    assert.deepEqual(files('typed/*'), ['typed/a.ts', 'typed/b.mts', 'typed/c.cts']);
  });

  it('takes the .heap files of a folder', () => {
    assert.deepEqual(files('src', '[id]'), ['src/c.heap', 'src/deep/e.heap', '[id]/f.heap']);
  });

  it('skips node_modules unless it is named', () => {
    assert.deepEqual(files('**/{g,h,e}.heap'), ['src/deep/e.heap']);
    assert.deepEqual(files('node_modules/*/*.heap'), ['node_modules/p/g.heap']);
    assert.deepEqual(files('node_modules'), ['node_modules/p/g.heap']);
  });

  it('prefers a file to the pattern that its name looks like', () => {
    assert.deepEqual(files('[a].heap'), ['[a].heap']);
  });

  it('checks a file once, however it is named', () => {
    assert.deepEqual(files('b.heap', '?.heap', join(cli.folder, 'a.heap')), ['b.heap', 'a.heap']);
  });

  it('fails on a pattern that matches nothing', () => {
    const { status, stdout } = cli.spawn('check', 'a.heap', 'lib/*.heap');
    assert.match(stdout, /^lib\/\*\.heap:1:1: error: No .* matches this pattern\. \[unreadable-file\]$/m);
    assert.equal(status, 2);
  });
});
