import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { useSession } from './session';

const SHADOWED = `let name = 'global';
const table = new Map();
function f(name, mine) {
  debugger;
}
f('local', 1);
print(name);`;

describe('what other clients ask of the debugger', () => {
  const session = useSession();
  const rows = async ({ variablesReference }, args = {}) =>
    (await session().ask('variables', { variablesReference, ...args })).variables;
  const look = (expression) => session().ask('evaluate', { expression, context: 'watch', frameId: 1 });
  const labels = async (args) => (await session().ask('completions', args)).targets.map(({ label }) => label);

  it('gives every row when there is no count', async () => {
    await session().open(`const list = Array.from({ length: 12000 }, (_, i) => i);
      const map = new Map(list.map((i) => [i, i]));
      const object = Object.fromEntries(list.map((i) => ['k' + i, i]));
      debugger;`);
    for (const [name, last] of [
      ['list', '11999'],
      ['map', '11999'],
      ['object', 'k11999'],
    ]) {
      const all = await rows(await look(name));
      assert.equal(all[11_999].name, last);
      assert.equal(all.at(-1).name, '[[Block]]');
    }
    assert.equal(
      (await rows(await look('list'), { filter: 'indexed', start: 500, count: 11_000 })).length,
      11_000,
    );
    assert.deepEqual(
      (await rows(await look('list'), { start: 11_999, count: 2 })).map(({ name }) => name),
      ['11999', 'length'],
    );
  });

  it('gives ranges, which open down to the last element, for a huge collection', async () => {
    await session().open('const bytes = new Uint8Array(20_000_001);\nbytes[19_999_999] = 7;\ndebugger;');
    const top = await rows(await look('bytes'), { filter: 'indexed' });
    assert.deepEqual([top.length, top[0].name, top.at(-1).name], [21, '[0..999999]', '[20000000..20000000]']);
    const inner = (await rows(top[19])).at(-1);
    assert.equal(inner.name, '[19990000..19999999]');
    const leaves = await rows(inner);
    assert.deepEqual([leaves.length, leaves.at(-1).name, leaves.at(-1).value], [10_000, '19999999', '7']);
    assert.deepEqual(await session().values(inner, { start: 9999, count: 5 }), { 19999999: '7' });
    await assert.rejects(
      session().ask('setVariable', { ...(await look('bytes')), name: 'absent', value: '1' }),
      /There is no absent here/,
    );
  });

  it('puts the rest in ranges when the rows are long, and an element can be set through one', async () => {
    const s = session();
    await s.open('const list = Array(50_000).fill("x".repeat(9000));\ndebugger;');
    const top = await rows(await look('list'), { filter: 'indexed' });
    assert.ok(top.length < 2000);
    assert.equal(
      top.reduce((sum, { indexedVariables = 1 }) => sum + indexedVariables, 0),
      50_000,
    );
    await s.ask('setVariable', {
      variablesReference: top.at(-1).variablesReference,
      name: '49999',
      value: '5',
    });
    const start = top.at(-1).indexedVariables - 1;
    assert.deepEqual(await s.values(top.at(-1), { start }), { 49999: '5' });
  });

  it('tells a client that pages how many named rows an array has', async () => {
    await session().open('const list = [1, 2];\ndebugger;', { client: { supportsVariablePaging: true } });
    const list = await look('list');
    assert.equal(list.namedVariables, (await rows(list, { filter: 'named' })).length);
  });

  for (const base of [0, 1]) {
    it(`completes on the line that is named, counting from ${base}`, async () => {
      const client = { linesStartAt1: base === 1, columnsStartAt1: base === 1 };
      await session().open(SHADOWED, { client });
      const at = (text, line, column) =>
        labels({ text, line: line + base, column: column + base, frameId: 1 });
      const text = 'Math.a;\r\ntable.g; mi';
      assert.ok((await at(text, 0, 6)).includes('abs'));
      assert.ok((await at(text, 1, 6)).includes('get'));
      assert.ok((await at(text, 1, 5)).includes('mine'));
      assert.ok((await at('table\n  ?.', 1, 4)).includes('get'));
      assert.ok((await labels({ text, column: 99, frameId: 1 })).includes('mine'));
    });
  }

  it('completes from scopes and objects that come in pages', async () => {
    const names = Array.from({ length: 150 }, (_, i) => `é${i}`);
    await session().open(
      `let ${names};\nconst größe = {};\nfor (let i = 0; i < 500; i++) größe['k' + i] = i;\ndebugger;`,
    );
    assert.ok((await labels({ text: '', column: 1 })).includes('é149'));
    assert.ok((await labels({ text: 'größe.', column: 7 })).includes('k499'));
  });

  it('uses the global scope when no frame is named', async () => {
    const s = session();
    await s.open(SHADOWED);
    assert.equal((await s.ask('evaluate', { expression: 'name' })).result, "'global'");
    await assert.rejects(s.ask('evaluate', { expression: 'mine' }), /mine is not defined/);
    const names = await labels({ text: '', column: 1 });
    assert.deepEqual([names.includes('table'), names.includes('mine')], [true, false]);
    await assert.rejects(s.ask('dataBreakpointInfo', { name: 'mine.x' }), /mine is not defined/);
    await s.ask('setExpression', { expression: 'name', value: '"set"' });
    assert.equal(await s.value('name'), "'local'");
    await s.setLines(7);
    await s.go('continue');
    assert.deepEqual(await s.repeat('reverseContinue', 2), ['breakpoint 4', 'entry 1']);
    await s.repeat('continue', 3);
    assert.equal(s.printed, 'set\n');
  });

  it('starts a relative program at cwd, which is also the working directory of the script', async () => {
    const s = session();
    const files = { 'app/src/main.cjs': 'console.log(process.cwd(), require("path").resolve("x"));' };
    await s.open('debugger;', { files });
    const cwd = join(dirname(s.program), 'app');
    const relaunch = (attributes) => ({ arguments: { program: join('src', 'main.cjs'), ...attributes } });
    await assert.rejects(s.ask('restart', relaunch({ cwd: `${cwd}s` })), /"cwd": There is no folder .*apps/);
    await assert.rejects(s.ask('restart', relaunch({ cwd: 1 })), /"cwd": Write the path/);
    const [{ body }] = await Promise.all([
      s.waitForEvent('heapscript/launched'),
      s.go('restart', relaunch({ cwd })),
    ]);
    const plain = (text) => text.replaceAll('\\', '/').toLowerCase();
    const real = plain(realpathSync(cwd));
    assert.equal(plain(s.printed), `${real} ${real}/x\n`);
    // The heap view replays the run from this.
    assert.equal(plain(body.script.cwd), real);
  });

  it('lists only the breakpoint locations between the columns given', async () => {
    const s = session();
    await s.open('debugger;\nlet a = 1; a++; a--;');
    const columns = async (range) =>
      (
        await s.ask('breakpointLocations', { source: { path: s.program }, line: 2, ...range })
      ).breakpoints.map(({ column }) => column);
    assert.equal((await columns({})).length, 3);
    assert.deepEqual(await columns({ column: 11, endColumn: 15 }), [12]);
  });
});
