import assert from 'node:assert/strict';
import { useSession } from './session';

const CALLS = `function twice(n) {
  const doubled = n * 2;
  return doubled;
}

// a comment
const all = [1, 2].map((n) => {
  return twice(n);
});
print(all);
print('end');
`;
const LOOP =
  'const seen = [];\nfor (let i = 0; i < 10; i++) {\n  seen.push({ i });\n}\nprint(seen.length);\n';

describe('the debug adapter', () => {
  const session = useSession();

  it('runs a script to its end, with the line of each output', async () => {
    assert.equal(await session().open(CALLS), 'exit 0');
    assert.deepEqual(
      session().output.map(({ output, line }) => [output, line]),
      [
        ['[ 2, 4 ]\n', 10],
        ['end\n', 11],
      ],
    );
  });

  it('moves a breakpoint to the nearest statement', async () => {
    const s = session();
    assert.equal(await s.open(CALLS, { stopOnEntry: true }), 'entry 7');
    assert.deepEqual(
      (await s.setLines(1, 4, 6, 8, 99)).map(({ line }) => line),
      [2, 3, 7, 8, 11],
    );
    const { breakpoints } = await s.ask('breakpointLocations', {
      source: { path: s.program },
      line: 2,
      endLine: 3,
    });
    assert.deepEqual(breakpoints, [
      { line: 2, column: 3 },
      { line: 3, column: 3 },
    ]);
  });

  it('verifies a breakpoint that comes before the launch', async () => {
    const s = session();
    await s.open(CALLS);
    await s.stop();
    await s.start();
    await s.ask('initialize', { adapterID: 'heapscript', linesStartAt1: false });
    assert.deepEqual(
      (await s.setLines(0)).map(({ verified, line }) => [verified, line]),
      [[true, 1]],
    );
    await s.ask('configurationDone');
    assert.equal(await s.go('launch', { program: s.program }), 'breakpoint 1');
  });

  it('steps in, over and out, and keeps built-ins out of stacks and steps', async () => {
    const s = session();
    await s.open(CALLS, { stopOnEntry: true });
    assert.deepEqual(await s.repeat('stepIn', 2), ['step 8', 'step 2']);
    assert.deepEqual(
      (await s.frames()).map(({ name, line }) => `${name} ${line}`),
      ['twice 2', '(anonymous) 8', '(top level) 7'],
    );
    assert.equal(await s.go('next'), 'step 3');
    assert.deepEqual(await s.repeat('stepOut', 2), ['step 8', 'step 7']);
    assert.deepEqual(await s.repeat('next', 4), ['step 10', 'step 11', 'step 11', 'exit 0']);
  });

  it('steps over a recursive call, and out to a catch', async () => {
    const s = session();
    await s.open(
      'function f(n) {\n  if (n > 0) f(n - 1);\n  if (n === 2) throw n;\n}\ntry {\n  f(2);\n} catch {\n  print(1);\n}',
      { breakpoints: [2] },
    );
    await s.setLines();
    assert.deepEqual(await s.repeat('next', 2), ['step 2', 'step 3']);
    assert.equal(await s.value('n'), '2');
    assert.equal(await s.go('stepOut'), 'step 8');
  });

  it('honours conditions, plain or not, and hit counts', async () => {
    const s = session();
    await s.open(LOOP, { breakpoints: [{ line: 3, condition: 'i > 1 && seen[i - 1].i === 2' }] });
    assert.equal(await s.value('i'), '3');
    await s.setLines({ line: 3, condition: 'seen.some((each) => each.i === 4)', hitCondition: '% 2' });
    await s.go('continue');
    assert.equal(await s.value('i'), '6');
    await s.go('continue');
    await s.go('reverseContinue');
    assert.equal(await s.value('i'), '6');
    assert.match((await s.setLines({ line: 3, hitCondition: 'often' }))[0].message, /not a hit count/);
  });

  it('stops at a condition that fails, and says why', async () => {
    assert.equal(
      await session().open(LOOP, { breakpoints: [{ line: 3, condition: 'j > 1' }] }),
      'breakpoint 3',
    );
    assert.match(session().printed, /condition failed: ReferenceError: j is not defined/);
  });

  it('prints logpoints once, without stopping', async () => {
    const s = session();
    await s.open(LOOP, {
      breakpoints: [{ line: 3, condition: 'i < 2', logMessage: '{i}: {seen} {({ a: "b" }).a}' }, 5],
    });
    await s.go('reverseContinue');
    await s.go('continue');
    assert.equal(s.printed, '0: [] b\n1: [ { i: 0 } ] b\n');
  });

  it('stops at a debugger statement, but not without debugging', async () => {
    assert.equal(await session().open('1;\ndebugger;\n'), 'breakpoint 2');
    assert.equal(
      await session().go('restart', { arguments: { program: session().program, noDebug: true } }),
      'exit 0',
    );
  });

  it('stops where an exception is thrown, caught or not', async () => {
    const s = session();
    const text =
      'try {\n  throw new RangeError("a");\n} catch {}\nfunction f(x) {\n  try { x.y.z; } finally {}\n}\nf({});';
    assert.equal(await s.open(text, { filters: ['caught', 'uncaught'] }), 'exception 2');
    const caught = await s.ask('exceptionInfo');
    assert.deepEqual(
      [caught.exceptionId, caught.description, caught.breakMode],
      ['RangeError', 'a', 'always'],
    );
    assert.equal(await s.go('continue'), 'exception 5');
    assert.equal((await s.ask('exceptionInfo')).breakMode, 'unhandled');
    assert.match(await s.value('x'), /\{\}$/);
    await s.setExceptionBreakpointsRequest({ filters: ['uncaught'] });
    assert.equal(await s.go('restart'), 'exception 5');
    assert.equal(await s.go('continue'), 'exit 2');
    assert.match(s.output.at(-1).output, /^TypeError: Cannot read properties of undefined/);
  });

  it('stops where the heap runs out, and can step back from there', async () => {
    const s = session();
    assert.equal(
      await s.open('let list = null;\nwhile (true)\n  list = pair(list);', { heapSize: '4KB' }),
      'exception 3',
    );
    assert.match(s.stopped.text, /Out of memory/);
    assert.deepEqual(await s.repeat('stepBack', 2), ['step 3', 'step 2']);
    assert.deepEqual(await s.repeat('continue', 2), ['exception 3', 'exit 2']);
  });

  it('pauses an endless loop, takes a breakpoint while it runs, and terminates', async () => {
    const s = session();
    await s.open('let n = 0;\nwhile (true) {}', { stopOnEntry: true });
    await s.ask('continue');
    await assert.rejects(s.value('n'), /running/);
    assert.equal(await s.go('pause'), 'pause 2');
    await s.ask('continue');
    const [{ body }] = await Promise.all([s.nextHalt(), s.setLines(2)]);
    assert.equal(body.reason, 'breakpoint');
    await Promise.all([s.waitForEvent('terminated'), s.ask('terminate')]);
  });

  it('steps back and in reverse without printing twice', async () => {
    const s = session();
    await s.open(CALLS, { breakpoints: [11] });
    assert.deepEqual(await s.repeat('stepBack', 3), ['step 10', 'step 7', 'entry 7']);
    await s.go('continue');
    await s.setLines(3);
    assert.equal(await s.go('reverseContinue'), 'breakpoint 3');
    assert.equal(await s.value('doubled'), '4');
    assert.deepEqual(await s.repeat('continue', 1), ['exit 0']);
    assert.equal(s.printed, '[ 2, 4 ]\nend\n');
  });

  it('refuses a bad launch with its place', async () => {
    const s = session();
    await assert.rejects(s.open('let a = ;'), /script\.heap:1:9: Unexpected token/);
    await assert.rejects(
      s.ask('launch', { program: s.program, collector: 'mark-swep' }),
      /"collector".*mark-sweep/,
    );
    await assert.rejects(s.ask('launch', { program: `${s.program}.gone` }), /no such file/);
    await assert.rejects(s.ask('launch', {}), /"program"/);
    await assert.rejects(s.ask('goto'), /not supported/);
  });

  it('lists bytecode, and steps and stops by instruction', async () => {
    const s = session();
    await s.open('let a = 1;\na = a + 2;', { breakpoints: [2] });
    const pointer = async () => (await s.frames())[0].instructionPointerReference;
    const { instructions } = await s.ask('disassemble', {
      memoryReference: await pointer(),
      instructionOffset: -3,
      instructionCount: 7,
    });
    const texts = [
      '',
      'PushConstant 1',
      'InitGlobal a',
      'GetGlobal a',
      'PushConstant 2',
      'Add',
      'SetGlobal a',
    ];
    assert.deepEqual(
      instructions.map(({ instruction }) => instruction),
      texts,
    );
    await s.repeat('next', 2, { granularity: 'instruction' });
    assert.equal(await pointer(), instructions[5].address);
    await s.repeat('stepBack', 3, { granularity: 'instruction' });
    assert.equal(await pointer(), instructions[2].address);
    await s.setLines();
    await s.ask('setInstructionBreakpoints', {
      breakpoints: [{ instructionReference: instructions[6].address }],
    });
    assert.equal(await s.go('continue'), 'instruction breakpoint 2');
  });
});
