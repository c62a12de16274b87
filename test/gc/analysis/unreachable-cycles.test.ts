import assert from 'node:assert/strict';
import { run } from '../run';

const cycles = (text: string) => run(text).findings.map((f) => [f.code, f.severity, f.line, f.objects]);
const at = (line: number, objects: number) => [['unreachable-cycle', 'information', line, objects]];

describe('unreachable-cycle', () => {
  it('is on the store that closed the cycle, whichever object is older', () => {
    assert.deepEqual(cycles('{ const a = {}, b = {};\na.next = b;\nb.next = a; }'), at(3, 2));
    assert.deepEqual(cycles('{ const a = {}, b = {};\nb.next = a;\na.next = b; }'), at(3, 2));
  });

  it('is on the call when a built-in stores, even after the store has grown', () => {
    const script =
      '{ const list = [], item = { list };\nlist.push(item);\nfor (let i = 0; i < 50; i++) list.push(i); }';
    assert.deepEqual(cycles(script), at(2, 2));
    assert.deepEqual(
      cycles('{ const m = new Map();\nm.set("self", m);\nfor (let i = 0; i < 50; i++) m.set(i, i); }'),
      at(2, 1),
    );
  });

  it('is one finding per line, with a count over all collections', () => {
    const [finding, ...others] = run(
      'for (let i = 0; i < 100000; i++) {\nconst p = pair(); p.left = p; }',
    ).findings;
    assert.deepEqual([finding.line, finding.objects, finding.bytes, others], [2, 100_000, 2_400_000, []]);
    assert.match(finding.message, /100,000 cycles/);
  });

  it('follows a cycle of any length', () => {
    const script =
      '{ const first = pair(); let p = first; for (let i = 1; i < 200000; i++) p = pair(p);\nfirst.left = p; }';
    assert.deepEqual(cycles(script), at(2, 200_000));
  });

  it('includes an object that its own callback captures', () => {
    assert.deepEqual(cycles('function f() { const o = {};\no.run = () => o; }\nf();'), at(2, 2));
  });

  const silent = {
    'a cycle that is still reachable': 'const a = {}; a.self = a;',
    'garbage with no cycle': '{ const a = {}; a.left = {}; a.right = a.left; }',
    'a function and its prototype': '{ function F() {} F.prototype.m = function () { return F; }; new F(); }',
    'a closure and its own scope': 'function f() { const loop = (n) => n && loop(n - 1); loop(3); } f();',
    'an object whose method uses super': '{ const o = { m() { return super.toString; } }; }',
    'a local class': '{ class A { static make() { return new A(); } m() { return A; } } A.make(); }',
    'a cycle through a weak reference': '{ const a = {}; a.weak = new WeakMap([[a, a]]); }',
  };
  for (const [name, script] of Object.entries(silent)) {
    it(`says nothing of ${name}`, () => assert.deepEqual(cycles(script), []));
  }
});
