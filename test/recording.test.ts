import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { useFolder } from './modules/folder';
import { recorded } from './recording';

describe('a recording of Node’s output', () => {
  const folder = useFolder({
    'older.out': '# Node 4.0.0 on linux x64\nold\n',
    'patched.out': `# Node ${Number.parseInt(process.versions.node)}.999.0 on linux x64\nold\n`,
    'unsigned.out': 'old\n',
  });
  const check = (name: string, live: string) => recorded(folder.path(name), () => live, false);
  const record = (name: string, live: string) => recorded(folder.path(name), () => live, true);

  it('is checked against the Node that made it, and no other', () => {
    record('own', 'first\n');
    assert.ok(readFileSync(folder.path('own.out'), 'utf8').startsWith(`# Node ${process.versions.node} `));
    assert.equal(check('own', 'first\n'), 'first\n');
    assert.throws(() => check('own', 'second\n'), { actual: 'second\n' });
    assert.deepEqual([check('older', 'new\n'), check('patched', 'new\n')], ['old\n', 'old\n']);
  });

  it('is made again only by the same major version', () => {
    assert.deepEqual([record('older', 'new\n'), record('patched', 'new\n')], ['old\n', 'new\n']);
  });

  it('must exist, name its Node and hold something', () => {
    assert.throws(() => check('absent', 'new\n'), /npm run record/);
    assert.throws(() => check('unsigned', 'old\n'), /which Node/);
    assert.throws(() => record('silent', ''), /must print/);
  });
});
