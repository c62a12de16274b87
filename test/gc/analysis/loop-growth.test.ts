import assert from 'node:assert/strict';
import { Execution, runScript, type Finding, type RunOptions } from '../../../src/gc/execution/run';

const BUS = `
const listeners = [];
const emit = () => { for (const listener of listeners) listener(); };
function open(id) {
  const view = { id, draws: 0 };
  listeners.push(() => view.draws++); // @store
  emit();
}
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
`;

function check(text: string, file = 'test.heap', overrides: Partial<RunOptions> = {}) {
  return runScript({ file, text }, { overrides: { extraRounds: 0, ...overrides } });
}

function lineOf(text: string, mark: string) {
  return text.split('\n').findIndex((line) => line.includes(mark)) + 1;
}

function leaksOf(text: string, overrides: Partial<RunOptions> = {}) {
  const { findings } = check(text, 'test.heap', overrides);
  assert.deepEqual(
    findings.filter(({ severity, code }) => severity === 'error' && code !== 'limit'),
    [],
  );
  return findings.filter(({ code }) => code === 'growing-leak');
}

function applied(text: string, { fix }: Finding) {
  const lines = text.split('\n');
  for (const { line, column, text: added } of fix!.insertions.toReversed())
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + added + lines[line - 1].slice(column - 1);
  return lines.join('\n');
}

const placed = (findings: Finding[]) => findings.map(({ severity, line }) => [severity, line]);

describe('growth in a loop without gc()', () => {
  const repeats = {
    for: 'for (let i = 0; i < 5; i++) open(i); // @loop',
    while: 'let i = 0;\nwhile (i < 6) { // @loop\n  open(i++);\n}',
    do: 'let i = 0;\ndo { // @loop\n  open(i);\n} while (++i < 5);',
    'for...of': 'for (const id of [1, 2, 3, 4, 5]) open(id); // @loop',
    'for...in': 'for (const id in { a: 1, b: 1, c: 1, d: 1, e: 1 }) open(id); // @loop',
    'for await': `async function* ids() { for (let i = 0; i < 6; i++) yield i; }
      for await (const id of ids()) open(id); // @loop`,
    'a loop that breaks': 'for (let i = 0; ; i++) { // @loop\n open(i);\n if (i === 4) break;\n}',
    'a loop that continues': 'for (let i = 0; i < 12; i++) { // @loop\n if (i % 2) continue;\n open(i);\n}',
    'a long loop': 'for (let i = 0; i < 400; i++) open(i); // @loop',
    'a loop that waits': 'for (let i = 0; i < 6; i++) { // @loop\n open(i);\n await sleep(10);\n}',
    'the outer of two loops': 'for (let i = 0; i < 5; i++) // @loop\n for (let j = 0; j < 9; j++) open(j);',
    'the inner loop, if the outer is short':
      'for (let i = 0; i < 2; i++)\n for (let j = 0; j < 9; j++) open(j); // @loop',
    'the loop that calls another': `function batch() { for (let j = 0; j < 9; j++) open(j); }
      for (let i = 0; i < 5; i++) batch(); // @loop`,
    'the one of three loops that adds': `for (let i = 0; i < 900; i++) String(i);
      for (let i = 0; i < 5; i++) open(i); // @loop
      for (let i = 0; i < 9; i++) emit();`,
    main: 'function main() {\n for (let i = 0; i < 5; i++) open(i); // @loop\n}\nmain();',
    'a main that starts with its loop':
      'let i = 0;\nfunction main() {\n do open(i); while (++i < 5); // @loop\n}\nmain();',
    'an async main': `(async () => {
        for (let i = 0; i < 5; i++) { await sleep(5); open(i); } // @loop
      })();`,
    'an interval that is cleared': `let n = 0;
      const timer = setInterval(() => { // @loop
        open(n);
        if (++n === 5) clearInterval(timer);
      }, 100);`,
    'an interval that a timeout clears': `const timer = setInterval(() => open(1), 100); // @loop
      setTimeout(() => clearInterval(timer), 650);`,
    'an interval that runs out of time': 'setInterval(() => open(1), 100); // @loop',
    'a callback passed by name': 'const tick = () => open(1); // @loop\nsetInterval(tick, 100);',
    'a bound method': `class Poller {
        start() { setInterval(this.poll.bind(this), 100); }
        poll() { open(1); } // @loop
      }
      new Poller().start();`,
    'an async callback': 'setInterval(async () => { await sleep(5); open(1); }, 100); // @loop',
    'a timeout that sets itself again': `let n = 0;
      function tick() { // @loop
        open(n);
        if (++n < 5) setTimeout(tick, 100);
      }
      tick();`,
    'a timeout that calls its setter': `function poll() {
        open(1);
        setTimeout(() => poll(), 100); // @loop
      }
      poll();`,
  };
  for (const [name, code] of Object.entries(repeats)) {
    it(`is noted for ${name}, and its fix brings the warning`, () => {
      const text = BUS + code;
      const store = lineOf(text, '@store');
      const notes = leaksOf(text, { maxTime: 1000 });
      assert.deepEqual(placed(notes), [['information', store]]);
      assert.match(
        notes[0].message,
        new RegExp(`may be a leak.*gc\\(\\).* line ${lineOf(text, '@loop')}\\.`),
      );
      assert.deepEqual(placed(leaksOf(applied(text, notes[0]), { maxTime: 1000 })), [['warning', store]]);
    });
  }

  const holders = {
    'listeners that are called only afterwards': `const handlers = new Set();
      for (let i = 0; i < 6; i++) handlers.add(() => i); // @store
      handlers.forEach((handler) => handler());`,
    'wrapped callbacks that are called afterwards': `const all = [];
      const on = (fn) => all.push({ fn, once: false }); // @store
      for (let i = 0; i < 6; i++) on(() => i);
      for (const { fn } of all) fn();`,
    'observers that are told afterwards': `const model = { observers: [] };
      class View { update() {} }
      for (let i = 0; i < 6; i++) model.observers.push(new View()); // @store
      for (const view of model.observers) view.update();`,
    "Node's emitter": `const bus = new (require('events'))();
      for (let i = 0; i < 6; i++) bus.on('tick', () => i); // @store
      bus.emit('tick');`,
    'a holder that only main has': `class Client { pending = new Map(); send(id) { this.pending.set(id, {}); } } // @store
      async function main() {
        const client = new Client();
        for (let i = 0; i < 6; i++) await client.send(i);
        print(client.pending.size);
      }
      main();`,
    'a holder in a try block': `class Client { pending = new Map(); send(id) { this.pending.set(id, {}); } } // @store
      try {
        const client = new Client();
        for (let i = 0; i < 6; i++) client.send(i);
      } finally { print('done'); }`,
    "a holder of the loop's caller": `class Client { pending = new Map(); send(id) { this.pending.set(id, {}); } } // @store
      function serve(client) { for (let i = 0; i < 6; i++) client.send(i); }
      function main() { const client = new Client(); serve(client); process.exit(0); }
      main();`,
    'samples that every firing reads': `const samples = [];
      let n = 0;
      const timer = setInterval(() => {
        samples.push(n); // @store
        print(Math.max(...samples));
        if (++n === 8) clearInterval(timer);
      }, 10);`,
    'a list that is copied': `let jobs = [];
      const add = (id) => (jobs = [...jobs, { id }]); // @store
      for (let i = 0; i < 6; i++) add(i);`,
    'a buffer that is replaced': `const parser = { bytes: new Uint8Array(0) };
      for (let i = 0; i < 5; i++) parser.bytes = new Uint8Array(parser.bytes.length + 1000); // @store
      print(parser.bytes.length);`,
    'a string that is added to': `const stream = { text: '' };
      for (let i = 0; i < 8; i++) stream.text += 'x'.repeat(100); // @store`,
    'a chain of wrappers': `let write = (text) => text;
      function wrap() { const inner = write; write = (text) => inner(text); } // @store
      for (let i = 0; i < 6; i++) { wrap(); print(write('a')); }`,
    'what every third repeat leaves behind': `const pending = new Map();
      for (let id = 0; id < 8; id++) {
        pending.set(id, { id }); // @store
        if (id % 3 !== 2) pending.delete(id);
      }`,
  };
  for (const [name, text] of Object.entries(holders)) {
    it(`is noted for ${name}`, () => {
      assert.deepEqual(placed(leaksOf(text)), [['information', lineOf(text, '@store')]]);
    });
  }

  const TREE = `let root = null;
    const insert = (node, key) => {
      if (!node) return { key, left: null, right: null };
      if (key < node.key) node.left = insert(node.left, key); else node.right = insert(node.right, key);
      return node;
    };
    for (const key of [50, 30, 70, 20, 40, 60, 80, 10]) root = insert(root, key);`;
  const silent = {
    'four repeats': `${BUS} for (let i = 0; i < 4; i++) open(i);`,
    'listeners that are removed': `${BUS} for (let i = 0; i < 9; i++) { open(i); listeners.pop(); }`,
    'a window on the newest': `${BUS} for (let i = 0; i < 9; i++) { open(i); if (i > 5) listeners.shift(); }`,
    'a cache that is full': `const cache = new Map();
      for (let i = 0; i < 12; i++) if (!cache.has(i % 8)) cache.set(i % 8, { i });`,
    'a loop in a function that is called again and again': `${BUS}
      function batch() { for (let j = 0; j < 6; j++) open(j); }
      batch(); batch(); batch();`,
    'timeouts that are all set at once': `${BUS} [1, 2, 3, 4, 5, 6].forEach((n) => setTimeout(() => open(n), n));`,
    'an array that is printed': 'const a = []; for (let i = 0; i < 9; i++) a.push({ i }); print(a);',
    'an array that is summed': `const a = []; let sum = 0;
      for (let i = 0; i < 9; i++) a.push(i);
      for (let i = 0; i < a.length; i++) sum += a[i];`,
    'a table whose last cell is the answer': `const fib = [0, 1];
      for (let i = 2; i < 20; i++) fib.push(fib[i - 1] + fib[i - 2]);
      print(fib[19]);`,
    'an array that had its room': 'const a = new Array(9).fill(0); for (let i = 0; i < 9; i++) a[i] = i;',
    'a stack that is popped':
      'const s = []; for (let i = 0; i < 9; i++) s.push({ i }); s.pop(); print(s.at(-1));',
    'a list that is walked': `let head = null;
      for (let i = 0; i < 9; i++) head = { i, next: head };
      for (let node = head; node; node = node.next) print(node.i);`,
    'a tree that is printed': `${TREE} const show = (n) => n && (show(n.left), print(n.key), show(n.right)); show(root);`,
    'a tree that is searched': `${TREE} print(root.left.right.key);`,
    'a list that main prints': `function main() {
        const list = { items: [] };
        for (let i = 0; i < 9; i++) list.items.push({ i });
        print(list);
      }
      main();`,
    'a list that is returned': `function build() { const t = { rows: [] }; for (let i = 0; i < 9; i++) t.rows.push({ i }); return t; }
      print(build());`,
    "a function's scratch space": `function count(xs) { const seen = new Set(); for (const x of xs) seen.add(x); return seen.size; }
      print(count([1, 2, 3, 4, 5, 6, 7]));`,
    'objects with methods of their own': `const shapes = [];
      for (let i = 0; i < 9; i++) shapes.push({ i, area: () => i * i });
      for (const shape of shapes) print(shape.area());`,
    'results that the last firing prints': `const results = [];
      const timer = setInterval(() => {
        results.push({ at: Date.now() });
        if (results.length === 8) { print(results); clearInterval(timer); }
      }, 10);`,
    'results that are printed before a break': `const results = [];
      while (true) { results.push({}); if (results.length === 8) { print(results); break; } }`,
    'results that are printed after a throw': `const results = [];
      try { for (;;) if (results.push({}) === 8) null.x; } catch {}
      print(results);`,
    'promises that are awaited together': `const all = [];
      for (let i = 0; i < 9; i++) all.push(Promise.resolve(i));
      await Promise.all(all);`,
    'a page that is printed':
      "let page = ''; for (let i = 0; i < 20; i++) page += 'x'.repeat(100); print(page);",
    'a short string': "let row = ''; for (let i = 0; i < 60; i++) { row += '*'; print(row); }",
    'a chain that is built for the collector':
      'let list = null; for (let i = 0; i < 9; i++) list = pair(i, list); print(gc());',
  };
  for (const [name, text] of Object.entries(silent)) {
    it(`is not noted for ${name}`, () => assert.deepEqual(leaksOf(text), []));
  }

  it('is left to the rounds, if the script has any', () => {
    const text = `${BUS} for (let i = 0; i < 9; i++) open(i); for (let i = 0; i < 5; i++) gc();`;
    assert.deepEqual(leaksOf(text, { extraRounds: 10 }), []);
  });

  it('gives way to a warning on the same store', () => {
    const unread = 'const log = [];\nfor (let i = 0; i < 500; i++) log.push({ i });';
    assert.deepEqual(placed(leaksOf(unread)), [['warning', 2]]);
    const held = `const kept = [];
      function use() { const page = {}; expectFreed(page); kept.push(page); }
      for (let i = 0; i < 6; i++) use();`;
    assert.deepEqual(
      check(held).findings.map(({ code }) => code),
      ['lingering-reference'],
    );
  });

  it('changes neither the steps nor the collections, however the run is sliced', () => {
    const script = { file: 'test.heap', text: `${BUS}${repeats['an async main']}` };
    const trace = (findings: boolean, slice: number) => {
      const execution = new Execution(script, { overrides: { findings, stress: true } });
      while (!execution.run(slice));
      const { steps, collections } = execution.result();
      return [steps, collections.map(({ step }) => step)];
    };
    assert.deepEqual(trace(true, Infinity), trace(false, Infinity));
    assert.deepEqual(trace(true, 7), trace(false, Infinity));
  });

  it('names the file of a loop that is not beside the store', () => {
    const text = "import { open } from './bus.js';\nfor (let i = 0; i < 5; i++) open(i);";
    const bus = {
      file: 'bus.js',
      text: `${BUS} export { open };`,
      format: 'module',
      isPackage: false,
    } as const;
    const [note] = runScript({ file: 'main.js', text, load: () => bus }).findings;
    assert.deepEqual([note.file, note.fix?.file], ['bus.js', 'main.js']);
    assert.match(note.message, /line 2 of main\.js/);
  });

  for (const file of ['test.js', 'test.mjs', 'test.cjs', 'test.ts']) {
    it(`has a fix that declares rounds in ${file}, though gc is a variable there`, () => {
      const text = `const gc = 'mine'${BUS}for (let i = 0; i < 5; i++) {\n  open(i)\n}`;
      const [note] = check(text, file).findings;
      assert.deepEqual(placed([...check(applied(text, note), file).findings]), [['warning', note.line]]);
    });
  }

  it('has a fix that clears a cache that is only filling', () => {
    const text = `const cache = new Map();
      const put = (id) => { cache.set(id, { id }); if (cache.size > 30) cache.delete(id - 30); };
      for (let id = 0; id < 10; id++) put(id);`;
    assert.deepEqual(leaksOf(applied(text, leaksOf(text)[0]), { extraRounds: 100 }), []);
  });
});
