import assert from 'node:assert/strict';
import { Retention } from '../../../src/graph';
import { ArenaGraph } from '../../../src/gc/analysis/arena/arena-graph';
import { runToCollection, sessionOf } from '../run';
import { rounds, warningOf } from './leaky-script';

/** The path to the one `Value`, as the inspector and the debugger give it. */
function pathOf(text: string) {
  const graph = new ArenaGraph(
    runToCollection(sessionOf(`class Value {} const key = {}; ${text}; gc();`)).vm,
  );
  const node = graph.kinds.findIndex((_, each) => graph.typeName(each) === 'Value');
  return new Retention(graph).whyAlive(node)?.text;
}

describe('a path through a WeakMap', () => {
  const names = {
    'const other = new WeakMap([[key, []]]), sizes = new WeakMap([[key, new Value()]])': 'WeakMap sizes',
    'const app = { caches: [new WeakMap([[key, new Value()]])] }': 'WeakMap app.caches[0]',
    'const get = ((cache) => () => cache)(new WeakMap([[key, new Value()]]))': 'WeakMap cache',
    'class Cache extends WeakMap {} const sizes = new Cache([[key, new Value()]])': 'Cache sizes',
    'const a = { b: { c: { d: { e: new WeakMap([[key, new Value()]]) } } } }': 'WeakMap …b.c.d.e',
    'const all = new Set([new WeakMap([[key, new Value()]])])': 'WeakMap #',
  };
  for (const [text, name] of Object.entries(names)) {
    it(`names ${name}`, () => {
      assert.equal(pathOf(text)?.replace(/#\d+/, '#'), `key -> (its value in ${name})`);
    });
  }

  it('names a map that is itself a value in one', () => {
    const path = pathOf('const outer = new WeakMap([[key, new WeakMap([[key, new Value()]])]])');
    assert.match(path ?? '', /^key -> \(its value in WeakMap #\d+\)$/);
  });

  it('names a map whose shortest path goes through its own value', () => {
    const text =
      'const far = [[[[[new WeakMap()]]]]]; { const map = far.flat(9)[0]; map.set(key, Object.assign(new Value(), { map })); }';
    assert.match(pathOf(text) ?? '', /^key -> \(its value in WeakMap #\d+\)$/);
  });

  it('is named in a finding', () => {
    const { path, message } = warningOf(
      rounds(
        'const target = {}, listeners = new WeakMap([[target, []]]);',
        'listeners.get(target).push({});',
      ),
    );
    assert.deepEqual(path, ['target', '(its value in WeakMap listeners)']);
    assert.match(message, /kept by target -> \(its value in WeakMap listeners\),/);
  });
});
