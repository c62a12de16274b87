import assert from 'node:assert/strict';
import { type Destination, ProgressLine } from '../../src/cli/progress-line';

function lineOn(stdout: Destination, stderr: Destination) {
  const written: string[] = [];
  const line = new ProgressLine(
    (text) => written.push(text),
    (descriptor) => (descriptor === 1 ? stdout : stderr),
  );
  return { line, written };
}

describe('the progress line', () => {
  it('is not due at once, is plain text, and is erased before output', () => {
    const { line, written } = lineOn('terminal', 'terminal');
    assert.equal(line.isDue, false);
    line.show('a\nb');
    line.makeWayFor(1, 'output\n');
    assert.ok(written[0].includes('a\\nb'));
    assert.deepEqual(written.slice(1), ['\r\x1b[K']);
  });

  it('shows only on a terminal, where it cannot mix with output', () => {
    const cases: [stdout: Destination, stderr: Destination, output: string, shows: boolean][] = [
      ['terminal', 'terminal', 'a line\n', true],
      ['file', 'terminal', 'half a line', true],
      ['terminal', 'terminal', 'half a line', false],
      ['stream', 'terminal', 'a line\n', false],
      ['terminal', 'file', 'a line\n', false],
      ['terminal', 'stream', 'a line\n', false],
    ];
    for (const [stdout, stderr, output, shows] of cases) {
      const { line, written } = lineOn(stdout, stderr);
      line.makeWayFor(1, output);
      line.show('working');
      assert.equal(written.length > 0, shows, `${stdout}, ${stderr}, ${output}`);
    }
  });
});
