import type * as Parser from '@vscode/v8-heap-parser';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Replay } from '../../../../src/gc/execution/replay';
import {
  COLLECTOR_NAMES,
  type CollectorName,
  runScript,
  takeSnapshot,
} from '../../../../src/gc/execution/run';
import type { SnapshotOutcome } from '../../../../src/gc/execution/run/v8-snapshot';
import { Retention, searchGraph } from '../../../../src/graph';

// It loads WebAssembly from beside itself, so it cannot be bundled.
const parser: typeof Parser = createRequire(resolve('package.json'))('@vscode/v8-heap-parser');

const SHOP = `class Order { constructor(id) { this.id = id; this.note = "order " + id; } }
class Dialog { title = "Save"; }
const orders = new Map();
for (let i = 0; i < 40; i++) orders.set("k" + i, new Order(i));
const bus = { handlers: [] };
function open() {
  const dialog = new Dialog();
  bus.handlers.push(function onTick() { return dialog.title; });
  return dialog;
}
let current = open();
new Order(-1);
expectFreed(current);
current = null;
gc();
`;

interface ReadNode {
  type: string;
  name: string;
  id: number;
  size: number;
  edges: { type: string; name: string | number; to: number }[];
}

function take(text: string, collection?: number, collector?: CollectorName): SnapshotOutcome {
  const work = takeSnapshot({ file: 'test.heap', text }, { overrides: { collector } }, collection);
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

function textOf({ snapshot }: SnapshotOutcome): string {
  assert.ok(snapshot);
  return Array.from(snapshot.chunks(), ({ text }) => text).join('');
}

/** The other reader does not tell the names of edges. */
function read(outcome: SnapshotOutcome): ReadNode[] {
  const { snapshot, nodes, edges, strings } = JSON.parse(textOf(outcome));
  const { node_types, edge_types } = snapshot.meta;
  assert.deepEqual([nodes.length, edges.length], [7 * snapshot.node_count, 3 * snapshot.edge_count]);
  let at = 0;
  return Array.from({ length: snapshot.node_count }, (_, index) => {
    const [type, name, id, size, count] = nodes.slice(7 * index, 7 * index + 5);
    const own = Array.from({ length: count }, () => {
      const [kind, key, to] = edges.slice(at, (at += 3));
      const type = edge_types[0][kind];
      return { type, name: type === 'element' ? key : strings[key], to: to / 7 };
    });
    return { type: node_types[0][type], name: strings[name], id, size, edges: own };
  });
}

function edgesOf(nodes: ReadNode[], name: string): string[] {
  const node = nodes.find((each) => each.name === name);
  assert.ok(node, `no node is called ${name}`);
  return node.edges.map((edge) => `${edge.type} ${edge.name}: ${nodes[edge.to].name}`);
}

describe('a V8 heap snapshot', () => {
  describe("read by VS Code's parser", () => {
    const script = { file: 'test.heap', text: SHOP };
    const open = () => parser.decode_bytes(new TextEncoder().encode(textOf(take(SHOP))));
    const membersOf = (graph: Parser.Graph, name: string) => {
      const group = graph.get_class_groups(0, 1000, false).findIndex((each) => each.name() === name);
      return graph.class_children(group, 0, 1000, parser.WasmSortBy.Name);
    };

    it('has our names, counts and sizes', () => {
      const graph = open();
      assert.deepEqual([...graph.get_class_counts(['Order', 'Dialog', 'Map', 'Array'])], [40, 1, 1, 1]);
      const total = graph.get_class_groups(0, 1000, false).reduce((sum, each) => sum + each.self_size, 0n);
      const last = runScript(script).collections.at(-1)!;
      assert.equal(Number(total), last.liveBytes);
      assert.equal(take(SHOP).snapshot?.objects, last.marked);
    });

    it('has our retained sizes', () => {
      const { graph } = new Replay(script).seek(1)!;
      const [map] = membersOf(open(), 'Map');
      const ours = searchGraph(graph, 'Map').find((node) => graph.typeName(node) === 'Map')!;
      assert.equal(Number(map.retained_size), new Retention(graph).retained(ours).bytes);
    });

    it('has the retaining path of our finding', () => {
      const graph = open();
      const [dialog] = membersOf(graph, 'Dialog');
      const retainers = graph.get_all_retainers(dialog.index, 10);
      const path = [dialog.index];
      while (path.length < 6)
        path.unshift(
          retainers.find((each) => each.retains_index === path[0] && !path.includes(each.index))!.index,
        );
      const nodes = read(take(SHOP));
      assert.deepEqual(
        path.map((index) => retainers.find((each) => each.index === index)?.name()),
        ['global', 'Object', 'Array', 'onTick', 'system / Context of open', 'Dialog'],
      );
      const links = path.slice(1).map((to, i) => nodes[path[i]].edges.find((edge) => edge.to === to)?.name);
      assert.deepEqual(links, ['bus', 'handlers', 0, 'context', 'dialog']);
      assert.deepEqual(runScript(script).findings[0].path, [
        'bus',
        'handlers',
        '[0]',
        'closure onTick',
        'dialog',
      ]);
    });

    it('may be empty, or have its newest object hold the rest', () => {
      for (const text of ['', 'const outer = pair(pair());']) {
        const graph = parser.decode_bytes(new TextEncoder().encode(textOf(take(text))));
        const sizes = graph.get_class_groups(0, 1000, false).map((each) => Number(each.retained_size));
        assert.equal(Math.max(...sizes), text ? 48 : 0);
      }
    });

    it('may hold any text', () => {
      const text = textOf(take('const a = ["é😀\\n\\"\\\\", "\\ud800" + 1, "x".repeat(1023) + "😀"];'));
      assert.match(text, /^[\n -~]*$/);
      const names = membersOf(parser.decode_bytes(new TextEncoder().encode(text)), '(string)');
      assert.ok(names.some((each) => each.name() === '\ufffd1'));
    });
  });

  it('names properties, entries and weak references', () => {
    const nodes = read(
      take(`class Key {}
        const key = new Key();
        const plain = label({ a: "text", "b c": 1.5, 7: key, get d() { return 1; } }, "plain");
        const map = new Map([["k", key], [key, plain]]);
        const set = new Set([key]);
        const weak = new WeakMap([[key, label([], "value")]]);
        const ref = new WeakRef(key);`),
    );
    assert.deepEqual(edgesOf(nodes, 'Object / plain').sort(), [
      'element 7: Key',
      'internal get d: get d',
      'property a: text',
      'property b c: 1.5',
    ]);
    assert.deepEqual(edgesOf(nodes, 'Map'), [
      'property get("k"): Key',
      'internal key: Key',
      `property get(Key @${nodes.findLast(({ name }) => name === 'Key')!.id}): Object / plain`,
    ]);
    assert.deepEqual(edgesOf(nodes, 'Set'), ['internal member: Key']);
    assert.deepEqual(edgesOf(nodes, 'WeakRef'), ['weak target: Key']);
    assert.ok(edgesOf(nodes, 'WeakMap').every((edge) => edge.startsWith('weak ')));
    assert.deepEqual(
      nodes.findLast(({ name }) => name === 'Key')!.edges.map(({ name }) => name),
      ['__proto__', 'value in a WeakMap'],
    );
  });

  it("holds a chosen collection's stack", () => {
    const text = 'function work() { const local = label({}, "L"); gc(); }\nwork();';
    assert.ok(edgesOf(read(take(text, 1)), '(stack) work').includes('context local: Object / L'));
    assert.match(take(text, 1).snapshot!.summary, /at collection 1 \(line 1\)$/);
    assert.deepEqual(take(text, 3), {
      error: undefined,
      reason: 'The run has 2 collections, so there is no collection 3.',
    });
  });

  it('keeps ids while a collector moves things', () => {
    const text = 'let junk = [[], {}]; const kept = [{}, "a".repeat(9)]; junk = null; gc(); gc();';
    for (const collector of COLLECTOR_NAMES) {
      const idsAt = (collection?: number) =>
        read(take(text, collection, collector)).map(({ id, name }) => `${id} ${name}`);
      const first = idsAt(1);
      for (const id of idsAt()) assert.ok(first.includes(id), `${id} under ${collector}`);
    }
  });

  for (const collector of COLLECTOR_NAMES) {
    it(`has all that was allocated between two snapshots above the first one's ids, under ${collector}`, () => {
      const text = `const kept = [], grow = (tag) => {
          for (let i = 0; i < 100; i++) kept.push(tag + i, i + 0.5, BigInt(i) << 70n, {}, new Uint8Array(9));
        };
        grow("old"); kept.push("newest" + kept.length); gc();
        (function later() { const local = [kept, "a literal"]; grow("new"); gc(); })();`;
      const explicit = runScript(
        { file: 'test.heap', text },
        { overrides: { collector } },
      ).collections.filter(({ reason }) => reason === 'explicit');
      const [before, after] = explicit.map(({ index }) => read(take(text, index + 1, collector)));
      assert.ok([...before, ...after].every(({ id }) => id % 2 === 1));
      const last = Math.max(...before.map(({ id }) => id));
      const count = (nodes: ReadNode[]) =>
        ['string', 'number', 'bigint', 'native'].map(
          (type) => nodes.filter((node) => node.type === type).length,
        );
      const between = after.filter(({ id }) => id > last);
      assert.deepEqual(count(between), [100, 100, 100, 100]);
      assert.ok(between.every(({ type, name }) => type !== 'string' || name.startsWith('new')));
      // The comparison view goes by the ids that the first lacks.
      const names = new Map(before.map(({ id, name }) => [id, name]));
      for (const { id, name, size } of after)
        if (id <= last && (size > 0 || names.has(id))) assert.equal(names.get(id), name);
    });
  }

  it('has the bytes of typed arrays where DevTools counts them, once for each buffer', () => {
    const nodes = read(
      take('const a = new Float64Array(1000), b = new DataView(a.buffer), c = new ArrayBuffer(800);'),
    );
    const stores = nodes.filter(
      ({ type, name }) => type === 'native' && name === 'system / JSArrayBufferData',
    );
    // Each has a header of 8 bytes.
    assert.deepEqual(
      stores.map(({ size }) => size),
      [8008, 808],
    );
    assert.deepEqual(edgesOf(nodes, 'ArrayBuffer'), ['internal backing_store: system / JSArrayBufferData']);
  });

  it('is of where the script stopped', () => {
    const outcome = take('const kept = label([], "K"); null.x;');
    assert.equal(outcome.error?.code, 'runtime-error');
    assert.deepEqual(edgesOf(read(outcome), 'global'), ['property kept: Array / K']);
  });

  it('is one connected graph with distinct ids, for every example that is small', () => {
    for (const name of readdirSync('examples').filter((each) => !/^(09|10|11|17)/.test(each))) {
      const outcome = take(readFileSync(`examples/${name}`, 'utf8'));
      assert.equal(outcome.snapshot === undefined, name.includes('fault'), name);
      if (!outcome.snapshot) continue;
      const nodes = read(outcome);
      const reached = new Set([0]);
      for (const index of reached)
        for (const { type, to } of nodes[index].edges) if (type !== 'weak') reached.add(to);
      assert.equal(reached.size, nodes.length, name);
      assert.equal(new Set(nodes.map(({ id }) => id)).size, nodes.length, name);
    }
  });
});
