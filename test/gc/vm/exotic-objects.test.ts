import assert from 'node:assert/strict';
import { printed, run } from '../run';

const QUICK = { verify: false, findings: false };
const attempts = (...actions: string[]) =>
  actions.map((action) => `try { print(${action}); } catch (error) { print(error.name); }`).join('\n');

describe('a proxy', () => {
  it("may wrap any number of others without using the host's stack", () => {
    const chain = `
      let [array, callee] = [[], function () {}];
      for (let i = 0; i < 30_000; i++) [array, callee] = [new Proxy(array, {}), new Proxy(callee, {})];`;
    const uses = attempts(
      'Array.isArray(array)',
      'array[0]',
      'array[0] = 1',
      'Object.keys(array)',
      'new callee()',
    );
    assert.deepEqual(printed(chain + uses, QUICK), ['true', ...Array(4).fill('RangeError')]);
  });

  for (const use of ['proxy instanceof Array', 'for (const key in proxy);']) {
    it(`that is its own prototype runs \`${use}\` into the step limit`, () => {
      const text = `const proxy = new Proxy({}, { getPrototypeOf: () => proxy }); ${use}`;
      assert.equal(run(text, { ...QUICK, maxSteps: 100_000 }).findings[0].code, 'limit');
    });
  }

  it('keeps its target and handler until it is revoked', () => {
    const text = `const { proxy, revoke } = Proxy.revocable({}, {}); gc(); print(gc()); revoke(); print(gc());`;
    assert.deepEqual(printed(text), ['0', '2']);
  });
});

describe('a typed array', () => {
  it('is one object whose bytes are in the heap', () => {
    const { collections, output } = run('let bytes = new Uint8Array(1e5); gc(); bytes = null; print(gc());');
    assert.equal(output, '1\n');
    assert.ok(collections[1].freedBytes >= 1e5);
  });

  it('is refused when no block could hold it', () => {
    const text = attempts(
      'new Uint8Array(2 ** 31)',
      'new Float64Array({ length: 2 ** 53 })',
      'new ArrayBuffer(2 ** 40)',
    );
    assert.deepEqual(printed(text), Array(3).fill('RangeError'));
  });

  it('runs out of memory when this heap cannot', () => {
    assert.equal(
      run('new Uint8Array(2 ** 24)', { heapSize: 2 ** 20 }).findings.at(-1)?.code,
      'out-of-memory',
    );
  });

  it('is charged for work on a whole range', () => {
    const stepsFor = (action: string) => run(`const a = new Uint8Array(1e6); ${action}`, QUICK).steps;
    for (const action of ['a.fill(1)', 'a.sort()', 'a.indexOf(1)', 'a.set(a)', 'a.reverse()']) {
      assert.ok(stepsFor(action) > stepsFor('') + 1e5, action);
    }
  });
});
