import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DESCRIPTORS } from '../../../src/gc/collectors/catalogue';
import { printed } from '../run';

const ROOTS = 5;
const FIELDS = 2;

/** Each kind of holder: how to make one, and how to write and read one of its fields. */
const HOLDERS = {
  pair: { make: 'pair()', at: (o, f) => `${o}.${f ? 'right' : 'left'}` },
  object: { make: '{}', at: (o, f) => `${o}.f${f}` },
  dictionary: { make: '{}', at: (o, f) => `${o}["key" + ${f}]` },
  array: { make: '[]', at: (o, f) => `${o}[${f * 7}]` },
  instance: { make: 'new Cell()', at: (o, f) => `${o}.f${f}` },
  map: { make: 'new Map()', get: (o, f) => `${o}.get(${f})`, set: (o, f, v) => `${o}.set(${f}, ${v})` },
  closure: { make: 'closure()', get: (o, f) => `${o}(${f})`, set: (o, f, v) => `${o}(${f}, ${v})` },
};

const PRELUDE = `
  let ${Array.from({ length: ROOTS }, (_, i) => `r${i} = null`).join(', ')};
  const weak = new WeakMap();
  class Cell { #f0; f1; get f0() { return this.#f0; } set f0(v) { this.#f0 = v; } }
  function closure() {
    let a, b;
    return (f, v) => (v === undefined ? (f ? b : a) : f ? (b = v) : (a = v));
  }`;

const root = fc.nat(ROOTS - 1);
const field = fc.nat(FIELDS - 1);
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      op: fc.constant('new'),
      to: root,
      kind: fc.constantFrom(...Object.keys(HOLDERS)),
    }),
  },
  { weight: 6, arbitrary: fc.record({ op: fc.constant('store'), to: root, from: root, field }) },
  { weight: 2, arbitrary: fc.record({ op: fc.constant('load'), to: root, from: root, field }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constant('associate'), to: root, from: root }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constant('clear'), to: root }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constant('collect') }) },
);

const targets = (node) => [...node.fields, node.associated].filter(Boolean);

function reached(roots) {
  const found = new Set(roots.filter(Boolean));
  for (const node of found) for (const next of targets(node)) found.add(next);
  return found;
}

/** What is left once everything that nothing points to has gone, again and again. */
function counted(roots, nodes) {
  const held = new Set([...roots, ...nodes.flatMap(targets)]);
  return nodes.every((node) => held.has(node))
    ? nodes
    : counted(
        roots,
        nodes.filter((node) => held.has(node)),
      );
}

/** Writes the steps as a script, and plays them on plain host objects to know what must survive. */
function play(steps, method) {
  const roots = Array(ROOTS).fill(null);
  const lines = [PRELUDE];
  const survivors: string[][] = [];
  const made = [];
  for (const { op, to, from, field, kind } of [...steps, { op: 'collect' }]) {
    if (op === 'new') {
      roots[to] = { name: `n${made.length}`, kind, fields: [], associated: null };
      made.push(roots[to]);
      lines.push(`r${to} = label(${HOLDERS[kind].make}, "${roots[to].name}");`);
    } else if (op === 'store' && roots[to]) {
      const { at, set } = HOLDERS[roots[to].kind];
      lines.push(set ? `${set(`r${to}`, field, `r${from}`)};` : `${at(`r${to}`, field)} = r${from};`);
      roots[to].fields[field] = roots[from];
    } else if (op === 'load' && roots[from]) {
      const { at, get } = HOLDERS[roots[from].kind];
      lines.push(`r${to} = ${(get ?? at)(`r${from}`, field)} ?? null;`);
      roots[to] = roots[from].fields[field] ?? null;
    } else if (op === 'associate' && roots[to]) {
      lines.push(`weak.set(r${to}, r${from});`);
      roots[to].associated = roots[from];
    } else if (op === 'clear') {
      lines.push(`r${to} = null;`);
      roots[to] = null;
    } else if (op === 'collect') {
      lines.push('gc(); dumpHeap();');
      const kept = method === 'counting' ? counted(roots, made) : reached(roots);
      survivors.push([...kept].map((node) => node.name).sort());
    }
  }
  return { script: lines.join('\n'), survivors };
}

/** The labels in each dump, having checked that its blocks follow each other with no gap. */
function readDumps(lines: string[]) {
  const dumps: string[][] = [];
  let next: number | undefined;
  for (const line of lines) {
    const [address, size] = line.trim().split(/\s+/);
    if (address === 'address') {
      dumps.push([]);
      next = undefined;
      continue;
    }
    assert.equal(Number(address), next ?? Number(address));
    next = Number(address) + Number(size);
    dumps.at(-1).push(...(line.match(/\bn\d+\b/) ?? []));
  }
  return dumps.map((labels) => labels.sort());
}

describe('random object graphs', () => {
  for (const { name: collector, method, moving } of DESCRIPTORS) {
    for (const [mode, options] of Object.entries({
      plain: { heapSize: 2 ** 20 },
      stress: { heapSize: 2 ** 20, stress: true },
      cramped: { heapSize: moving === 'evacuating' || method === 'counting' ? 16_384 : 8192 },
    })) {
      it(`leave exactly what a model reaches (${collector}, ${mode})`, () => {
        const steps = fc.array(step, { minLength: 10, maxLength: 120, size: 'max' });
        const property = fc.property(steps, (generated) => {
          const { script, survivors } = play(generated, method);
          assert.deepEqual(
            readDumps(printed(script, { collector, maxCallDepth: 100, ...options })),
            survivors,
          );
        });
        fc.assert(property, { seed: 20_240_229, numRuns: 100 });
      });
    }
  }
});
