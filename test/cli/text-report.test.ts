import assert from 'node:assert/strict';
import { appearanceOf } from '../../src/cli/appearance';
import type { ReportedFinding } from '../../src/cli/read-script';
import { formatFindings } from '../../src/cli/text-report';

const at = (line: number, message: string) => ({
  file: 'a',
  line,
  column: 1,
  endLine: line,
  endColumn: 2,
  message,
});

function notes(finding: Partial<ReportedFinding>) {
  const base = { ...at(1, 'x.left holds it'), objects: 0, bytes: 0, path: [], related: [] };
  const whole: ReportedFinding = { code: 'growing-leak', severity: 'warning', ...base, ...finding };
  const text = formatFindings([whole], () => undefined, appearanceOf({}, {}));
  return text
    .split('\n')
    .slice(1, -1)
    .map((line) => line.trim());
}

describe('the text report', () => {
  it('gives the path only when the message does not', () => {
    assert.deepEqual(notes({ path: ['x', 'left'] }), []);
    assert.deepEqual(notes({ path: ['bus', 'left'] }), ['path: bus -> left']);
  });

  it("leaves out a related location that is the finding's own", () => {
    assert.deepEqual(notes({ related: [at(2, 'allocated'), at(1, 'stored')] }), ['allocated (a:2:1)']);
  });

  it('collapses the frames of a recursion, also a mutual one', () => {
    const [f, g, top] = [at(1, 'in f'), at(2, 'in g'), at(3, 'at the top level')];
    assert.deepEqual(notes({ severity: 'error', related: [f, f, f, f, top] }), [
      'in f (a:1:1)',
      '... the line above repeats 3 more times',
      'at the top level (a:3:1)',
    ]);
    assert.deepEqual(notes({ severity: 'error', related: [f, g, f, g, f, g, f] }), [
      'in f (a:1:1)',
      'in g (a:2:1)',
      '... the 2 lines above repeat 2 more times',
      'in f (a:1:1)',
    ]);
  });
});
