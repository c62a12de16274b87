import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { DESCRIPTORS } from '../../src/gc/collectors/catalogue';
import { CYCLE, useCli } from './spawn-cli';

describe('heapscript compare', () => {
  const cli = useCli();
  const rowsOf = (...args: string[]) => JSON.parse(cli.spawn('compare', '--format', 'json', ...args).stdout);

  it('gives the public fields for each collector, whatever the directive says', () => {
    const rows = rowsOf(cli.write('cycle.heap', `// heap: collector=copying\n${CYCLE}`));
    assert.deepEqual(
      rows.map(({ collector, freed, leakedObjects }) => [collector, freed, leakedObjects]),
      DESCRIPTORS.map(({ name, method }) => (method === 'counting' ? [name, 0, 2] : [name, 2, 0])),
    );
    const fields =
      'collector collections freed leakedObjects peakBytes maxPauseMs totalPauseMs fragmentation';
    assert.equal(Object.keys(rows[0]).join(' '), fields);
    assert.deepEqual([rows[0].collections, rows[0].peakBytes], [2, 48]);
  });

  it('prints a table, and says which collectors could not finish', () => {
    const { status, stdout } = cli.spawn('compare', resolve('examples/15-compaction.heap'));
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^collector +collections +longest pause +total pause +peak heap +fragmentation +freed +leaked$/m,
    );
    assert.match(stdout, /^mark-sweep +2 .* 94% +18 +0 +\(out-of-memory\)$/m);
    assert.match(stdout, /^mark-compact +2 .* 0% +18 +0$/m);
    assert.match(stdout, /^Under mark-sweep, line 10 stopped the script: Out of memory/m);
  });

  it("fails once, with the place, for an error that is no collector's doing", () => {
    const { status, stdout, stderr } = cli.spawn('compare', cli.write('bad.heap', 'null.x;'));
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^bad.heap:1:\d+: error: TypeError/);
  });

  it('refuses what makes no sense for it', () => {
    assert.match(
      cli.spawn('compare', 'a.heap', '--collector', 'copying').stderr,
      /option of "run", "check" and "snapshot"/,
    );
    assert.match(cli.spawn('compare', 'a.heap', '--format', 'sarif').stderr, /Choose from: text, json/);
    assert.match(cli.spawn('run', 'a.heap', '--fault', 'no-barier').stderr, /Did you mean no-barrier\?/);
  });
});
