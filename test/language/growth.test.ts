import assert from 'node:assert/strict';
import { run } from '../gc/run';

const EACH = 'for (let i = 0; i < N; i++)';
const FILLED = `${EACH} list.push(i);`;

const JOBS = {
  unshift: `const list = []; ${EACH} list.unshift(i);`,
  'unshift and push in turn': `const list = []; ${EACH} { list.unshift(i); list.push(i); }`,
  'unshift and pop in turn': `const list = []; ${FILLED} ${EACH} list.unshift(list.pop());`,
  shift: `const list = []; ${FILLED} ${EACH} list.push(list.shift());`,
  'shift on a subclass': `const list = new (class extends Array {})(); ${FILLED} ${EACH} list.shift();`,
  'splice near the front': `const list = []; ${FILLED} ${EACH} list.splice(1, 1);`,
  'taking the oldest key': `const set = new Set(); ${EACH} set.add(i); ${EACH} set.delete(set.keys().next().value);`,
  'taking the second key': `const set = new Set(); ${EACH} set.add(i); ${EACH} { const [, b] = set; set.delete(b); }`,
  'renewing one key': `const map = new Map(); ${EACH} map.set(i, i); ${EACH} { map.delete(5); map.set(5, i); }`,
  'renewing one property': `const o = {}; ${EACH} o['k' + i] = i; ${EACH} { delete o.x; o.x = i; }`,
  'adding to a string and reading it': `let s = ''; ${EACH} { s += 'abc'; s.charCodeAt(i); s.endsWith('c'); }`,
  'cutting words off a string': `let s = 'word '.repeat(N); while (s) s = s.slice(s.indexOf(' ') + 1);`,
  'a string used as a queue': `let s = 'a'.repeat(N); ${EACH} { s += 'bc'; s = s.slice(1); }`,
  'indexing a growing string': `let s = ''; ${EACH} { s += 'abc'; s[i]; }`,
  'pop on a sparse array': `const list = []; ${EACH} list[1e6 + i] = i; ${EACH} list.pop();`,
  'matching the front of a string': `let s = 'word '.repeat(N); while (s) s = s.slice(/^\\w+ /.exec(s)[0].length);`,
};

function stepsOf(job: string, size: number) {
  const { steps, failed, findings } = run(`const N = ${size}; ${job}`, { findings: false, maxSteps: 2e7 });
  assert.equal(failed, false, findings.at(-1)?.message);
  return steps;
}

describe('ten times the work', () => {
  for (const [name, job] of Object.entries(JOBS)) {
    it(`takes about ten times the steps: ${name}`, () => {
      const ratio = stepsOf(job, 20_000) / stepsOf(job, 2000);
      assert.ok(ratio < 14, `It took ${ratio.toFixed(1)} times as many.`);
    });
  }
});

describe('a small part of a long string', () => {
  it('does not keep the rest alive', () => {
    const { collections } = run(`let s = 'x'.repeat(100000); while (s.length > 1000) s = s.slice(500);`);
    assert.ok(collections.at(-1).liveBytes < 4200);
  });
});
