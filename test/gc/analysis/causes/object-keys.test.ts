import assert from 'node:assert/strict';
import { rounds, warningOf, warningsOf } from '../leaky-script';

const SET_UP = 'const sizes = new Map(), seen = new Set(); class Row {} let last;';
const messageOf = (work: string, setUp = '') => warningOf(rounds(`${SET_UP} ${setUp}`, work)).message;
const ANY_CAUSE = /Weak|key it|key the|for each object/;

describe('a Map that is keyed by objects', () => {
  for (const work of [
    'sizes.set(new Row(), id);',
    'const row = (last = new Row()); sizes.set(row, { row });',
    'const row = { id }; if (!sizes.has(row)) sizes.set(row, id); String(row.id + sizes.get(row));',
    'const row = new Row(); sizes.set(row, id); if (i) sizes.delete(row);',
  ]) {
    it(`should be weak after ${work}`, () => {
      const { message, related } = warningOf(rounds(SET_UP, work));
      assert.match(message, /Nothing else holds its keys: use a WeakMap\./);
      assert.equal(related.find((note) => /WeakMap/.test(note.message))?.line, 1);
      assert.deepEqual(warningsOf(rounds(SET_UP.replace('new Map', 'new WeakMap'), work)), []);
    });
  }

  it('may be a field, or a Set that is only asked', () => {
    const setUp =
      'class Layout { #sizes = new Map(); measure(row) { this.#sizes.set(row, 1); } } const layout = new Layout();';
    assert.match(messageOf('layout.measure(new Row());', setUp), /use a WeakMap\./);
    assert.match(messageOf('const row = new Row(); if (!seen.has(row)) seen.add(row);'), /use a WeakSet\./);
  });

  for (const memo of [
    'function area(a, b) { if (!sizes.has([a, b])) sizes.set([a, b], a * b); }',
    'function area(a, b) { const key = { a, b }; if (!sizes.has(key)) sizes.set(key, a * b); return sizes.get(key); }',
    'function area(...args) { if (!sizes.has(args)) sizes.set(args, args[0] * args[1]); }',
  ]) {
    it(`needs another key in ${memo}`, () => {
      const message = messageOf('area(1, 2);', memo);
      assert.match(
        message,
        /Each key is a new object, which no later lookup can match: key the Map by a string/,
      );
      assert.doesNotMatch(message, /WeakMap/);
    });
  }

  it('may need either, if the literal is made by the caller and no lookup has hit', () => {
    const memo = 'function area(box) { if (!sizes.has(box)) sizes.set(box, box.a); }';
    assert.match(messageOf('area({ a: 1 });', memo), /use a WeakMap, or key it by a string/);
  });

  const nearMisses: Record<string, [work: string, setUp?: string]> = {
    'its keys are strings': ['sizes.set("k" + id, new Row());'],
    'only some keys are objects': ['sizes.set(i ? new Row() : id, 1);'],
    'something else holds the keys': [
      'sizes.set(rows[id], [id]);',
      'const rows = Array.from({ length: 12 }, () => new Row());',
    ],
    'its size is read': ['sizes.set(new Row(), id); last = sizes.size;'],
    'code that did not run goes through it': [
      'sizes.set(new Row(), id);',
      'function all() { return [...sizes]; }',
    ],
    'it is gone through under another name': [
      'sizes.set(new Row(), id); each(sizes);',
      'function each(map) { for (const entry of map); }',
    ],
    'it is a Set that is never asked': ['seen.add(new Row());'],
    'it is a Set of listeners': ['const listener = () => id; if (!seen.has(listener)) seen.add(listener);'],
  };
  for (const [name, [work, setUp]] of Object.entries(nearMisses))
    it(`is not blamed if ${name}`, () => assert.doesNotMatch(messageOf(work, setUp), ANY_CAUSE));

  it('is not to be made weak inside a package', () => {
    const pkg =
      'const cache = new Map(); exports.compile = (schema) => cache.set(schema, {}); exports.make = () => cache.set({}, 1);';
    const messageAfter = (work: string) =>
      warningOf(rounds('const pkg = require("pkg");', work), { pkg }).message;
    assert.match(
      messageAfter('pkg.compile({ id });'),
      /A package keeps an entry for each object from line 2: pass it the same/,
    );
    assert.doesNotMatch(messageAfter('pkg.compile({ id });'), /WeakMap/);
    assert.doesNotMatch(messageAfter('pkg.make();'), ANY_CAUSE);
  });

  it('is named for a key that lingers, and not for a value', () => {
    const lingering = (store: string) =>
      warningOf(`${SET_UP} let row = new Row(); ${store}; expectFreed(row); row = null; gc();`).message;
    assert.match(lingering('sizes.set(row, 1)'), /Nothing else holds this key: use a WeakMap\./);
    assert.doesNotMatch(lingering('sizes.set(new Row(), row)'), ANY_CAUSE);
  });
});
