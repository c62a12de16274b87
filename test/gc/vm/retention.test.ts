import assert from 'node:assert/strict';
import { printed } from '../run';

describe('what keeps an object alive', () => {
  const freed = {
    "a finished statement's temporary": ['pair().left;', 1],
    'a block left by break': ['for (;;) { const p = pair(); break; }', 1],
    'a block left by an exception': ['try { const p = pair(); throw 1; } catch {}', 1],
    'a caught value, after the catch': ['try { throw pair(); } catch (e) {}', 1],
    'an argument that no parameter takes': ['function f() {} f(pair());', 1],
    'an element that was popped, shifted or cut off': [
      'const a = [pair(), pair(), pair()]; a.pop(); a.shift(); a.length = 0;',
      3,
    ],
    'a deleted Map entry': ['const m = new Map(); m.set(1, pair()); m.delete(1);', 1],
    'a destructured object, but not its part': ['const { left } = pair(pair());', 1],
    'a label or an expectation': ['expectFreed(label(pair(), "P"));', 1],
  };
  for (const [name, [script, count]] of Object.entries(freed)) {
    it(`is not ${name}`, () => assert.deepEqual(printed(`${script} print(gc());`), [String(count)]));
  }

  it('is a variable in a scope that a sibling closure shares', () => {
    const script = `
      function make() { const big = pair(); const unused = () => big; return () => 1; }
      const kept = make();
      print(gc(), liveObjects());`;
    assert.deepEqual(printed(script), ['1 3']);
  });
});

describe('what counts as a script object', () => {
  const counts = {
    'strings and boxed numbers do not': ['const s = "a" + Math.PI, n = Math.PI * 2;', 0],
    'iterators and their results do not': [
      'const a = [1]; for (const x of a); a.values().next(); Math.max(...a);',
      1,
    ],
    'an untouched prototype does not': ['function F() {} const f = new F();', 2],
    'a prototype that the script has filled does': ['function F() {} F.prototype.x = 1;', 2],
    "a subclass's hidden work does not": [
      'class A { x = 1; } class B extends A {} const b = new B(1, 2);',
      3,
    ],
    'what a built-in returns does': ['const a = "a,b".split(",").map(Number).sort();', 2],
  };
  for (const [name, [script, count]] of Object.entries(counts)) {
    it(name, () => assert.deepEqual(printed(`${script} print(liveObjects());`), [String(count)]));
  }
});
