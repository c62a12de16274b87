import assert from 'node:assert/strict';
import { appearanceOf } from '../../src/cli/appearance';

describe('the appearance of a report', () => {
  const cases: [boolean, Record<string, string>, boolean][] = [
    [true, {}, true],
    [false, {}, false],
    [true, { NO_COLOR: '1' }, false],
    [true, { NO_COLOR: '' }, true],
    [true, { TERM: 'dumb' }, false],
    [false, { FORCE_COLOR: '1' }, true],
    [true, { FORCE_COLOR: '0' }, false],
    [true, { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  ];
  for (const [isTTY, environment, coloured] of cases) {
    it(`is ${coloured ? 'coloured' : 'plain'} on a ${isTTY ? 'terminal' : 'pipe'} with ${JSON.stringify(environment)}`, () => {
      assert.equal(appearanceOf({ isTTY }, environment).colours.red('x') !== 'x', coloured);
    });
  }

  it('is as wide as the terminal, if that knows its width', () => {
    const widths = [{ isTTY: true, columns: 70 }, { isTTY: true, columns: 0 }, {}];
    assert.deepEqual(
      widths.map((stream) => appearanceOf(stream, {}).width),
      [70, 120, 120],
    );
  });
});
