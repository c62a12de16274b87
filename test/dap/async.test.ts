import assert from 'node:assert/strict';
import { useSession } from './session';

const WORKERS = `async function work(name, delay) {
  print(name, 'starts');
  await new Promise((done) => setTimeout(done, delay));
  print(name, 'ends');
}
async function both() {
  await work('first', 1);
  await null;
  print('both');
}
work('slow', 20);
work('quick', 10);
print('started');`;

const JOBS = `setTimeout(() => {
  print('timer');
}, 5);
Promise.resolve().then(() => {
  throw new Error('rejected');
}).catch(() => {
  print('caught');
});
print('last');`;

describe('debugging jobs and suspended calls', () => {
  const session = useSession();

  it('steps over an await to the next line of the same call, and back', async () => {
    const s = session();
    await s.open(WORKERS, { breakpoints: [3] });
    await s.setLines();
    assert.deepEqual([await s.go('next'), await s.value('name')], ['step 4', "'slow'"]);
    assert.equal(s.printed, 'slow starts\nquick starts\nstarted\nquick ends\n');
    assert.deepEqual([await s.go('stepBack'), await s.value('name')], ['step 3', "'slow'"]);
    await s.setLines({ line: 4, condition: 'delay === 20' });
    assert.equal(await s.go('continue'), 'breakpoint 4');
    assert.deepEqual([await s.go('stepBack'), await s.value('name')], ['step 3', "'slow'"]);
  });

  it('steps off the end of an async function into the call that awaits it, and out of that', async () => {
    const s = session();
    await s.open(`${WORKERS}\nawait both();\nprint('after');`, {
      breakpoints: [{ line: 4, condition: 'delay === 1' }],
    });
    assert.deepEqual([await s.go('next'), await s.go('stepOut')], ['step 8', 'step 15']);
  });

  it('steps over a yield to the next line of the generator', async () => {
    const s = session();
    const text =
      'function* two() {\n  yield 1;\n  yield 2;\n}\nconst it = two();\nit.next();\ntwo().next();\n[0].map(() => it.next());';
    await s.open(text, { breakpoints: [2] });
    await s.setLines();
    assert.equal(await s.go('next'), 'step 3');
    assert.deepEqual(
      (await s.frames()).map(({ line }) => line),
      [3, 8, 8],
    );
  });

  it('steps from the end of the script through each job, and back', async () => {
    const s = session();
    await s.open(JOBS, { breakpoints: [9] });
    assert.deepEqual(await s.repeat('next', 4), ['step 5', 'step 7', 'step 2', 'step 9']);
    assert.equal((await s.frames())[0].name, '(end of script)');
    await s.setLines(2);
    assert.equal(await s.go('reverseContinue'), 'breakpoint 2');
    assert.deepEqual(await s.repeat('stepBack', 3), ['step 7', 'step 5', 'step 9']);
  });

  it('stops at the throw behind a rejection that nothing handles, and at no other', async () => {
    const s = session();
    const text = `async function fail(why) {
  await null;
  throw new Error(why);
}
fail('handled').catch(() => {});
fail('unhandled');`;
    assert.deepEqual([await s.open(text), await s.value('why')], ['exception 3', "'unhandled'"]);
    assert.equal((await s.ask('exceptionInfo')).breakMode, 'unhandled');
    assert.equal(await s.go('continue'), 'exit 2');
  });

  it('stops at a rejection that nothing threw', async () => {
    const s = session();
    assert.equal(await s.open("const a = 1;\nPromise.reject(new Error('no'));\nprint(a);"), 'exception 2');
    assert.equal(await s.go('continue'), 'exit 2');
  });

  it('keeps a timer or a job from the console, but not from a watch', async () => {
    const s = session();
    await s.open("debugger;\nprint('script');");
    await s.value("setTimeout(() => print('watch'))");
    await s.value("setTimeout(() => print('timer'))", 'repl');
    await s.value("queueMicrotask(() => print('job'))", 'repl');
    assert.deepEqual([await s.go('continue'), s.printed], ['exit 0', 'script\njob\ntimer\n']);
  });

  it('shows the hidden state of each kind of object, and runs no trap', async () => {
    const s = session();
    const text = `const done = Promise.resolve({ a: 1 }), waiting = new Promise(() => {}), failed = Promise.reject(7);
failed.catch(() => {});
waiting.then(function later() {});
const date = new Date(0), pattern = /a+/g, big = 2n ** 70n, bytes = new Uint8Array([4, 5, 6]);
const loud = new Proxy({ b: 2 }, new Proxy({}, { get: () => print('trap') }));
function* count(from) { const next = from + 1; yield from; yield next; }
const counting = count(4);
counting.next();
debugger;`;
    await s.open(text);
    const rows = await s.children(await s.scope('Global'));
    const inside = (name: string) => s.values(rows[name]);
    assert.deepEqual(
      ['date', 'pattern', 'big'].map((name) => rows[name].value.replace(/^#\d+ /, '')),
      ['1970-01-01T00:00:00.000Z', '/a+/g', '1180591620717411303424n'],
    );
    const [done, waiting, failed] = [await inside('done'), await inside('waiting'), await inside('failed')];
    assert.deepEqual(
      [done, waiting, failed].map((each) => each['[[PromiseState]]']),
      ['fulfilled', 'pending', 'rejected'],
    );
    assert.match(done['[[PromiseResult]]'], /\{ a: 1 \}/);
    assert.deepEqual([failed['[[PromiseResult]]'], waiting['[[Reactions]]']], ['7', '1 waiting']);
    assert.deepEqual([rows.bytes.indexedVariables, (await inside('bytes'))[2]], [3, '6']);
    assert.match((await inside('loud'))['[[Target]]'], /\{ b: 2 \}/);
    const counting = await s.children(rows.counting);
    assert.equal(counting['[[State]]'].value, 'suspended on line 6');
    assert.deepEqual(await s.values(counting['[[Locals]]']), { from: '4', next: '5' });
    assert.equal(s.printed, '');
  });
});
