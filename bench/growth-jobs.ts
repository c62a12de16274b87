export interface Job {
  readonly name: string;
  /** The usual size. */
  readonly size: number;
  script(size: number): string;
  /** What it must print. */
  result(size: number): number;
  /** How many findings it must get, if any. */
  findings?(size: number): number;
}

const same = (size: number): number => size;
const sumBelow = (size: number): number => (size * (size - 1)) / 2;
const repeated = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

export const JOBS: readonly Job[] = [
  {
    name: 'source lines',
    size: 10_000,
    script: (n) => `let sum = 0;
      ${repeated(n / 2, (i) => `function f${i}(x) { return x + ${i}; }\nsum = f${i}(sum);`)}
      print(sum);`,
    result: (n) => sumBelow(n / 2),
  },
  {
    name: 'objects',
    size: 100_000,
    script: (n) => `const all = [];
      for (let i = 0; i < ${n}; i++) all.push({ id: i });
      print(all.reduce((sum, { id }) => sum + id, 0));`,
    result: sumBelow,
  },
  {
    name: 'properties on one object',
    size: 50_000,
    script: (n) => `const table = {};
      for (let i = 0; i < ${n}; i++) table['key' + i] = i;
      let sum = 0;
      for (const key in table) { sum += table[key]; delete table[key]; }
      print(sum);`,
    result: sumBelow,
  },
  {
    name: 'string building',
    size: 100_000,
    script: (n) => `let text = '';
      for (let i = 0; i < ${n}; i++) { text += 'word'; if (!text.endsWith(' ')) text += ' '; }
      let words = 0;
      for (; text; words++) text = text.slice(text.indexOf(' ') + 1);
      print(words);`,
    result: same,
  },
  {
    name: 'Map churn',
    size: 100_000,
    script: (n) => `const cache = new Map();
      for (let i = 0; i < ${n}; i++) {
        cache.set(i, { i });
        cache.delete('hot');
        cache.set('hot', i);
        if (cache.size > ${n / 10}) cache.delete(cache.keys().next().value);
      }
      print([...cache.values()].length);`,
    result: (n) => n / 10,
  },
  {
    name: '`shift` on a long queue',
    size: 100_000,
    script: (n) => `const queue = [];
      for (let i = 0; i < ${n}; i++) queue.push({ id: i });
      for (let i = 0; i < ${n}; i++) queue.push(queue.shift());
      let sum = 0;
      while (queue.length > 0) sum += queue.shift().id;
      print(sum);`,
    result: sumBelow,
  },
  {
    // Each key is reached only through the entry after its own, the worst order for one pass over the table.
    name: 'WeakMap chain',
    size: 50_000,
    script: (n) => `const next = new WeakMap();
      let head = {};
      for (let i = 0; i < ${n}; i++) { const key = {}; next.set(key, head); head = key; }
      gc();
      let links = 0;
      for (let key = head; next.has(key); key = next.get(key)) links++;
      print(links);`,
    result: same,
  },
  {
    name: 'collections',
    size: 10_000,
    script: (n) => `let freed = 0;
      for (let i = 0; i < ${n}; i++) { pair(); freed += gc(); }
      print(freed);`,
    result: same,
  },
  {
    name: 'findings',
    size: 1000,
    script: (n) => `${repeated(n / 2, (i) => `const kept${i} = {}; expectFreed(kept${i});`)}
      ${repeated(n / 2, () => '{ const cycle = pair(); cycle.left = pair(cycle); }')}
      print(gc());`,
    result: same,
    findings: same,
  },
];
