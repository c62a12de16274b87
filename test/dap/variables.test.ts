import assert from 'node:assert/strict';
import { useSession } from './session';

const NESTED = `const table = new Map([['k', { deep: true }]]);
class Counter {
  #count = 7;
  bump(step) {
    let total = step;
    const add = (more) => {
      const step = more + 1;
      total += step;
    };
    add(1);
    print(total, step, this.#count);
  }
}
new Counter().bump(10);
print(gc(), Math.random());
`;

describe('variables in the debugger', () => {
  const session = useSession();

  it('are in local, closure and global scopes', async () => {
    const s = session();
    await s.open(NESTED, { breakpoints: [8] });
    assert.deepEqual(await s.values('Local'), { more: '1', step: '2' });
    assert.deepEqual(await s.values('Closure (bump)'), { total: '10' });
    const { table } = await s.children(await s.scope('Global'));
    const entry = await s.children((await s.children(table))[0]);
    assert.equal((await s.values(entry.value)).deep, 'true');
    assert.equal((await s.values((await s.children(await s.scope('Local', 1))).this))['#count'], '7');
  });

  it('come in pages', async () => {
    const s = session();
    await s.open('const big = Array.from({ length: 1e5 }, (_, i) => i * 2);\ndebugger;');
    const { big } = await s.children(await s.scope('Global'));
    assert.equal(big.indexedVariables, 1e5);
    assert.deepEqual(await s.values(big, { filter: 'indexed', start: 99_998, count: 100 }), {
      99998: '199996',
      99999: '199998',
    });
    assert.equal((await s.values(big, { filter: 'named' })).length, '100000');
  });

  it('are evaluated in the chosen frame', async () => {
    const s = session();
    await s.open(NESTED, { breakpoints: [8] });
    assert.equal(await s.value('step + total'), '12');
    assert.equal(await s.value('[step, this.#count].join()', 'hover', 2), "'10,7'");
    await assert.rejects(s.value('step', 'watch', 3), /ReferenceError: step is not defined/);
    await assert.rejects(s.value('1 +'), /SyntaxError/);
    await assert.rejects(s.value('for (;;);', 'repl'), /still running/);
    const { targets } = await s.ask('completions', { text: 'table.g', column: 8, frameId: 1 });
    assert.ok(targets.some(({ label }) => label === 'get'));
  });

  it('can be looked at without changing any later result', async () => {
    const s = session();
    await s.open(NESTED);
    const untouched = s.printed;
    s.output = [];
    await s.setLines(8);
    await s.go('restart');
    const made = await s.ask('evaluate', {
      expression: '({ list: [{ a: 1 }] })',
      context: 'repl',
      frameId: 1,
    });
    for (const look of ['Math.random()', '[...table].map(String)', 'Counter.name'])
      await s.value(look, 'repl');
    for (const look of ['total = 0', 'table.clear()', 'gc()', 'print(1)', 'globalThis.kept = this'])
      await s.value(look, 'watch', 2);
    assert.match((await s.values((await s.children(made)).list))[0], /a: 1/);
    await s.go('continue');
    assert.equal(s.printed, untouched);
    assert.deepEqual(s.events.at(-1).edits, []);
  });

  it('can be set, and the change is part of the replay', async () => {
    const s = session();
    await s.open(NESTED, { breakpoints: [8, 15] });
    const set = async (scope, name, value) =>
      s.ask('setVariable', { variablesReference: scope.variablesReference, name, value });
    assert.equal((await set(await s.scope('Closure (bump)'), 'total', 'more * 100')).value, '100');
    await set(await s.scope('Local', 1), 'step', '"s"');
    await assert.rejects(set(await s.scope('Local'), 'step', '1'), /cannot be changed/);
    await s.ask('setExpression', { expression: 'this.#count', value: '8', frameId: 2 });
    await s.value('const mine = [total]', 'repl');
    await s.go('continue');
    assert.equal(s.printed, '102 s 8\n');
    await s.setLines(11);
    assert.deepEqual(await s.repeat('reverseContinue', 2), ['breakpoint 11', 'entry 1']);
    await s.go('continue');
    assert.equal(await s.value('[total, step, mine[0]].join()'), "'102,s,100'");
    assert.equal(s.printed, '102 s 8\n');
  });

  it('stop the script when they change', async () => {
    const s = session();
    const text =
      'let n = 0;\nconst o = { a: 1, list: [0] };\ndebugger;\no.a = 1; o.b = 2;\nfor (let i = 0; i < 99; i++) o["k" + i] = i;\no.a++;\no.list.unshift(5);\nn = 4;\n0;';
    await s.open(text);
    const globals = async () => s.children(await s.scope('Global'));
    await s.watch((await globals()).o, 'a');
    assert.equal(await s.go('continue'), 'data breakpoint 6');
    await s.watch((await s.children((await globals()).o)).list, '0');
    assert.equal(await s.go('continue'), 'data breakpoint 7');
    await s.watch(await s.scope('Global'), 'n');
    assert.match(await s.go('continue'), /data breakpoint/);
    assert.equal(await s.value('n'), '4');
    await s.watch((await globals()).o, 'b');
    assert.equal(await s.go('reverseContinue'), 'data breakpoint 4');
  });

  it('say why they are alive', async () => {
    const s = session();
    await s.open('const app = {};\napp.items = [label({}, "item")];\ndebugger;');
    const { text } = await s.ask('heapscript/whyAlive', { name: 'app.items[0]' });
    assert.match(
      text,
      /^item is alive through app\.items\[0\], and keeps 1 object.*\n.*\n {2}items holds Array #\d+, stored on line 2/,
    );
    await assert.rejects(s.ask('heapscript/whyAlive', { name: '1' }), /not an object/);
  });

  it('can be read as memory', async () => {
    const s = session();
    await s.open('const p = pair(3, 4);\ndebugger;');
    const { memoryReference } = (await s.children(await s.scope('Global'))).p;
    assert.equal(String(Number(memoryReference)), await s.value('addressOf(p)'));
    const bytes = Buffer.from(
      (await s.ask('readMemory', { memoryReference, offset: 16, count: 100 })).data,
      'base64',
    );
    assert.deepEqual([bytes.length, bytes.readInt32LE(0) >> 1, bytes.readInt32LE(4) >> 1], [8, 3, 4]);
  });
});
