import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { useSession } from './session';

const files = {
  'counter.mjs': `export let count = 0;
const name = 'counter';
export function bump(by) {
  count += by;
  return count;
}`,
  'node_modules/twice/index.js': `const name = 'twice';
module.exports = function twice(n) {
  if (n > 5) throw new RangeError('too big');
  return n * 2;
};`,
};
const SCRIPT = `import { bump, count } from './counter.mjs';
const name = 'script';
bump(2);
const twice = require('twice');
print(twice(count));
twice(9);`;

describe('debugging across files', () => {
  const session = useSession();

  it('verifies a breakpoint when its file loads, and stops there on the way back too', async () => {
    const s = session();
    const inFiles = { 'node_modules/twice/index.js': [1, { line: 4, condition: 'name === "twice"' }] };
    assert.equal(await s.open(SCRIPT, { files, inFiles, breakpoints: [3] }), 'breakpoint 3');
    assert.deepEqual(
      s.placed.map(({ reason }) => reason),
      ['pending', 'pending'],
    );
    assert.deepEqual(await s.repeat('continue', 3), [
      'breakpoint index.js:1',
      'breakpoint index.js:4',
      'exception index.js:3',
    ]);
    assert.deepEqual(
      s.placed.slice(2).map(({ verified, line }) => [verified, line]),
      [
        [true, 1],
        [true, 4],
      ],
    );
    const frames = await s.frames();
    assert.deepEqual(
      frames.map(({ name, source, line }) => `${name} ${source.name}:${line}`),
      ['twice index.js:3', '(top level) script.heap:6'],
    );

    writeFileSync(frames[0].source.path, 'changed on disk');
    assert.deepEqual(await s.repeat('reverseContinue', 3), [
      'breakpoint index.js:4',
      'breakpoint index.js:1',
      'breakpoint 3',
    ]);
    assert.equal(await s.go('continue'), 'breakpoint index.js:1');
    assert.equal(s.printed, '4\n');
  });

  it('steps into, out of and back through other files', async () => {
    const s = session();
    assert.equal(await s.open(SCRIPT, { files, stopOnEntry: true }), 'entry 1');
    const steps = [
      'stepIn',
      'next',
      'next',
      'next',
      'stepIn',
      'stepOut',
      'next',
      'stepIn',
      'stepOut',
      'next',
      'next',
    ];
    const stops = [];
    for (const step of steps) stops.push((await s.go(step)).replace('step ', ''));
    assert.deepEqual(stops, [
      'counter.mjs:1',
      'counter.mjs:2',
      '2',
      '3',
      'counter.mjs:4',
      '3',
      '4',
      'index.js:1',
      '4',
      '5',
      '6',
    ]);
    const back = await s.repeat('stepBack', steps.length - 1);
    assert.deepEqual(
      back.map((stop) => stop.replace('step ', '')),
      stops.slice(0, -1).reverse(),
    );
  });

  it('gives each call its own file’s variables, and an import the exporter’s value', async () => {
    const s = session();
    await s.open(SCRIPT, { files, inFiles: { 'counter.mjs': [5] } });
    const inModule = await s.values('Module');
    assert.deepEqual([Object.keys(inModule).sort(), inModule.name], [['bump', 'count', 'name'], "'counter'"]);
    assert.deepEqual([await s.value('name'), await s.value('name', 'watch', 2)], ["'counter'", "'script'"]);
    await s.value('count = 1', 'repl');
    const { count } = await s.children(await s.scope('Global', 1));
    assert.deepEqual([count.value, count.presentationHint.attributes], ['1', ['readOnly']]);
    await s.go('continue');
    assert.equal(s.printed, '2\n');
  });

  it('watches an import for the exporter’s stores', async () => {
    const s = session();
    await s.open(SCRIPT, { files, breakpoints: [3] });
    await s.watch(await s.scope('Global'), 'count');
    assert.equal(await s.go('continue'), 'data breakpoint counter.mjs:5');
  });
});
