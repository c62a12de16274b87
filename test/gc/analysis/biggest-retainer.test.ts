import assert from 'node:assert/strict';
import { COLLECTOR_NAMES } from '../../../src/gc/execution/run';
import { run } from '../run';

const heapSize = 2 ** 17;
const CACHE = `const app = { small: [1], state: { cache: [] } };
for (let i = 0; ; i++)
  app.state.cache.push({ i });`;

function failure(text: string, overrides = {}) {
  const finding = run(text, { heapSize, ...overrides }).findings.at(-1);
  assert.equal(finding.code, 'out-of-memory');
  return finding;
}

describe('the biggest retainer, after running out of memory', () => {
  it('has its path, size, share and links', () => {
    const { message, line, path, objects, bytes, related } = failure(CACHE);
    assert.match(message, /is app\.state\.cache \(Array\), which holds [\d,]+ objects, [\d.]+ KB: 99% of/);
    assert.deepEqual([line, path], [3, ['app', 'state', 'cache']]);
    assert.ok(objects > 1000 && bytes > heapSize / 2 && bytes < heapSize);
    assert.ok(related.some((at) => at.line === 1 && at.message === 'app.state.cache is allocated here'));
  });

  it('counts exactly what a chain holds', () => {
    const script = 'const other = pair(); let list = null; for (;;) list = pair(list);';
    const { objects, bytes } = failure(script, { heapSize: 2400 });
    assert.deepEqual([objects, bytes], [99, 99 * 24]);
  });

  it('is named with findings off, and under every collector', () => {
    for (const collector of COLLECTOR_NAMES) {
      const { path } = failure(CACHE, { collector, findings: false, heapSize: 2 ** 14 });
      assert.deepEqual(path, ['app', 'state', 'cache'], collector);
    }
  });

  const shapes = {
    'list (chain of pair)': 'let list = null; for (;;) list = pair(list);',
    'f (chain of closure f)': 'let f = () => 0; for (;;) { const g = f; f = () => g(); }',
    'state.log (string)': 'const state = { log: "" }; for (let i = 0; ; i++) state.log += `line ${i}`;',
    'store.map (Map) in main':
      'function main() { const store = { map: new Map() }; for (let i = 0; ; i++) store.map.set(i, [i]); } main();',
    'add -> closure add -> seen (Array)':
      'const add = (() => { const seen = []; return function add(x) { seen.push(x); }; })(); for (;;) add([1]);',
    'calls of f': 'function f() { const buffer = Array(1000).fill(0); f(); } f();',
    'data (WeakMap)':
      'const keys = [], data = new WeakMap(); for (;;) { keys.push({}); data.set(keys.at(-1), Array(200).fill(0)); }',
    'globalThis.all (Array)': 'globalThis.all = []; for (;;) all.push({});',
    'Map (pending timers)': 'for (;;) setTimeout(() => {}, 5);',
    'cache (Array)':
      'let newest; const cache = []; for (;;) cache.push((newest = { owner: cache, data: [1, 2, 3] }));',
  };
  for (const [name, script] of Object.entries(shapes)) {
    it(`can be ${name}`, () => {
      const { message } = failure(script);
      assert.ok(message.includes(` ${name}, which holds`), message);
    });
  }

  it('is left out when one allocation is too large for any heap', () => {
    const { message, path } = failure('const small = [1]; new Array(2 ** 32 - 1).fill(0);');
    assert.match(message, /needs 16 GB.*Whatever the --heap-size.* 128 MB\.$/);
    assert.deepEqual(path, []);
  });

  it('comes with the findings gathered so far', () => {
    const script = `let ring = pair(); ring.left = ring; ring = null; gc();
      const held = [pair()]; expectFreed(held[0]); gc();
      ${CACHE}`;
    const { findings } = run(script, { heapSize });
    const codes = ['unreachable-cycle', 'lingering-reference', 'growing-leak', 'out-of-memory'];
    assert.deepEqual(
      findings.map(({ code }) => code),
      codes,
    );
    assert.deepEqual(findings[2].path, ['app', 'state', 'cache']);
  });
});
