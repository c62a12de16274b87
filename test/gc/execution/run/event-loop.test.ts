import assert from 'node:assert/strict';
import { COLLECTOR_NAMES, type RunOptions } from '../../../../src/gc/execution/run';
import { printed, run, runToCollection, runToEnd, sessionOf } from '../../run';

function failureOf(text: string, options: Partial<RunOptions> = {}) {
  const { findings, failed, output, collections } = run(text, options);
  assert.ok(failed);
  return { ...findings[findings.length - 1], output, collections };
}

describe('the virtual clock', () => {
  it('jumps to each timer, however far off', () => {
    const text = 'const start = Date.now(); setTimeout(() => print(Date.now() - start), 86_400_000);';
    assert.deepEqual(printed(text), ['86400000']);
  });

  it('lets a loop that waits for it end', () => {
    assert.deepEqual(printed('const start = Date.now(); while (Date.now() - start < 5); print("done");'), [
      'done',
    ]);
  });

  it('lets a timer fire between endless immediates', () => {
    const text =
      'let spins = true; setTimeout(() => (spins = false), 3); (function spin() { if (spins) setImmediate(spin); else print("done"); })();';
    assert.deepEqual(printed(text), ['done']);
  });

  it('fires timers by their time, and then in the order that they were set', () => {
    const delays = Array.from({ length: 300 }, (_, i) => 1 + ((i * 7919) % 23));
    const text = `${JSON.stringify(delays)}.forEach((delay, i) => { const timer = setTimeout(print, delay, i); if (i % 3) clearTimeout(timer); });`;
    const kept = delays.map((_, i) => i).filter((i) => i % 3 === 0);
    assert.deepEqual(printed(text), kept.sort((a, b) => delays[a] - delays[b]).map(String));
  });
});

describe('the limit of virtual time', () => {
  const ticking = '\nsetInterval(() => print(Date.now() % 1e5), 1000);';

  it('ends the run at the interval, after a last collection, and names its option', () => {
    const { code, line, message, output, collections } = failureOf(`// heap: max-time=3 s${ticking}`);
    assert.deepEqual(
      [code, line, output, collections.at(-1)?.reason],
      ['limit', 2, '1000\n2000\n3000\n', 'end'],
    );
    assert.match(message, /after 3 s of virtual time and 3 callbacks.*--max-time/);
  });

  it('by default waits for a minute and for a thousand ticks', () => {
    assert.match(
      failureOf('setInterval(() => {}, 10);').message,
      /after 60 s of virtual time and 6,000 callbacks/,
    );
    assert.match(failureOf('setInterval(() => {}, 1000);').message, /and 1,000 callbacks/);
    assert.match(
      failureOf('(function poll() { setTimeout(poll, 1000); })();').message,
      /and 10,000 callbacks/,
    );
  });

  it('can be lifted', () => {
    const text =
      'let n = 0; const timer = setInterval(() => ++n === 2000 && print(clearInterval(timer)), 1000);';
    assert.deepEqual(printed(text, { maxTime: 0 }), ['undefined']);
  });
});

describe('an async failure', () => {
  const cases: [name: string, text: string, line: number, message: RegExp][] = [
    [
      'a rejection that nothing handles',
      'async function f() {\n  null.x;\n}\nf().then(print);',
      2,
      /^TypeError.*nothing handles/,
    ],
    ['a rejection with what is no error', '\nPromise.reject(42);', 2, /^Uncaught 42/],
    ['a throw in a timer', 'setTimeout(() => {\n  throw new Error("late");\n});', 2, /^Error: late$/],
    ['a throw after a top-level await', 'await null;\nthrow new Error("after");', 2, /^Error: after$/],
    ['a top-level await that never settles', 'await null;\nawait new Promise(() => {});', 2, /still waiting/],
    ['an exit with a status', '\nprocess.exit(3);', 2, /process\.exit\(3\)/],
  ];
  for (const [name, text, line, message] of cases) {
    it(`is located: ${name}`, () => {
      const failure = failureOf(text);
      assert.deepEqual([failure.code, failure.line], ['runtime-error', line]);
      assert.match(failure.message, message);
    });
  }

  it('is none if the rejection is handled before the jobs run out', () => {
    assert.deepEqual(printed('const p = Promise.reject(1); await null; await p.catch(print);'), ['1']);
  });

  it('is none when the script exits with 0, which drops what is still to run', () => {
    assert.deepEqual(printed('setInterval(() => { print(1); process.exit(); print(2); }, 5);'), ['1']);
  });
});

describe('weak references and the event loop', () => {
  for (const collector of COLLECTOR_NAMES) {
    it(`let go between tasks, and finalize once, under ${collector}`, () => {
      const text = `
        const registry = new FinalizationRegistry((held) => print("finalized", held));
        const kept = {}, token = {};
        const reference = new WeakRef({});
        registry.register({}, "dead");
        registry.register(kept, "kept");
        registry.register({}, "withdrawn", token);
        print(registry.unregister(token), registry.unregister(token));
        await null;
        gc();
        print(reference.deref());
        await new Promise((resolve) => setTimeout(resolve));
        gc();
        print(reference.deref());`;
      assert.deepEqual(printed(text, { collector }), ['true false', '{}', 'finalized dead', 'undefined']);
    });
  }
});

describe('a suspended call', () => {
  for (const collector of COLLECTOR_NAMES) {
    it(`is freed with what it holds once nothing can resume it, under ${collector}`, () => {
      const text = `
        function* walk(node) { yield node; }
        async function wait(node) { await new Promise(() => {}); return node; }
        walk({}).next();
        gc();
        const before = liveObjects();
        walk({}).next();
        wait({});
        gc();
        print(liveObjects() - before);`;
      assert.deepEqual(printed(text, { collector }), ['0']);
    });
  }

  it('goes on the same from a checkpoint, as do timers and jobs', () => {
    let output = '';
    const text = `
      const sleep = (delay) => new Promise((resolve) => setTimeout(resolve, delay));
      for (const delay of [30, 10, 20]) (async () => { await sleep(delay); gc(); print(delay, performance.now()); })();`;
    const session = runToCollection(sessionOf(text, {}, (line) => void (output += line)));
    const restore = session.checkpoint();
    const first = [runToEnd(session).vm.steps, output];
    output = '';
    restore();
    assert.deepEqual([runToEnd(session).vm.steps, output], first);
    assert.match(output, /^10 10.*\n20 20.*\n30 30/);
  });
});
