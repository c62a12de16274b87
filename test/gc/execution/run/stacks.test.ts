import assert from 'node:assert/strict';
import { Provenance } from '../../../../src/gc/heap/instruments/provenance';
import { check, executionOf, ignoring } from './marked-program';

const EMITTER = `
  class Bus {
    listeners = new Map();
    on(name, listener) {
      if (!this.listeners.has(name)) this.listeners.set(name, []);
      this.listeners.get(name).push(listener); // @store
    }
    off(name, listener) {
      const list = this.listeners.get(name);
      list.splice(list.indexOf(listener), 1);
    }
  }
  const bus = new Bus();`;

const rounds = (body: string, count = 7) => `
  for (let round = 0; round < ${count}; round++) {
    ${body}
    gc();
  }`;

const TWO_CALLERS = `${EMITTER}
  function chart() {
    bus.on('tick', () => 1); // @chart
  }
  function table() {
    bus.on('tick', () => 2); // @table
  }
  ${rounds(`for (let i = 0; i < 4; i++) chart(); // @charts\ntable(); // @tables`)}`;

const PACKAGE = `
  export const registry = { // @registry
    items: [], // @items
  };
  function keep(item) {
    registry.items.push({ item }); // @keep
  }
  export function register(item) {
    keep(item); // @register
  }
  export async function registerLater(item) {
    await null;
    keep(item); // @later
  }`;

const stacksOf = (...program: Parameters<typeof check>) => check(...program).leaks.map(({ stack }) => stack);

describe("a finding's stack", () => {
  it('has the calls that led to the store, innermost first', () => {
    const [{ finding, stack, calls }] = check(`${EMITTER}
      class Widget {
        constructor() {
          bus.on('theme', () => this); // @on
        }
      }
      ${rounds('new Widget(); // @new')}`).leaks;
    assert.deepEqual(stack, ['store', 'on', 'new']);
    assert.deepEqual(
      finding.stack?.map(({ name }) => name),
      ['on', 'new Widget', '(top level)'],
    );
    assert.deepEqual(calls, ['on', 'new']);
    assert.equal('trail' in finding, false);
  });

  it('is the same under every collector', () => {
    for (const collector of ['mark-compact', 'copying', 'generational', 'incremental', 'refcount'])
      assert.deepEqual(stacksOf(TWO_CALLERS, { collector }), [['store', 'chart', 'charts']], collector);
  });

  it('is that of the caller whose entries pile up', () => {
    const [{ stack, calls }] = check(`${EMITTER}
      for (let i = 0; i < 900; i++) bus.on('tick', () => i);
      let recent = [], config;
      ${rounds(
        `
        if (round === 2) for (let i = 0; i < 2; i++) bus.on('tick', () => config);
        const brief = () => round;
        bus.on('tick', brief);
        for (let i = 0; i < 5; i++) bus.on('tick', () => i); // @leak
        for (let i = 0; i < 20; i++) {
          recent.push(() => i);
          bus.on('tick', recent.at(-1));
        }
        while (recent.length > 40) bus.off('tick', recent.shift());
        bus.off('tick', brief);`,
        8,
      )}`).leaks;
    assert.deepEqual(stack, ['store', 'leak']);
    assert.deepEqual(calls, ['leak']);
  });

  it('makes every caller that leaks known', () => {
    assert.deepEqual(check(TWO_CALLERS).leaks[0].calls, ['chart', 'charts', 'table']);
    const apart = TWO_CALLERS.replace("'tick', () => 2", "'tock', () => 2");
    assert.deepEqual(check(apart).leaks[0].calls, ['chart', 'charts', 'table']);
  });

  it('is found without rounds, and after the heap has filled', () => {
    const program = (limit: string) => `
      const log = [];
      function record(i) {
        log.push({ i, text: 'entry ' + i }); // @store
      }
      record(-1);
      for (let i = 0; ${limit}; i++) record(i); // @loop`;
    assert.deepEqual(stacksOf(program('i < 500')), [['store', 'loop']]);
    assert.deepEqual(stacksOf(program(''), { heapSize: 2 ** 19 }), [['store', 'loop']]);
  });

  const shapes = {
    'a Map': ['const all = new Map();', 'all.set(n, {});'],
    'a table': ['const all = {};', "all['key' + n] = n;"],
    'an index': ['const all = [];', 'all[all.length] = {};'],
    'a list that gains a head': ['let head = null;', 'head = { n, next: head };'],
    'a list that gains a tail': ['const first = {}; let tail = first;', 'tail = tail.next = { n };'],
    'a string': ["let text = '';", "text += 'line ' + n + ' of a long and tedious report, '.repeat(4);"],
    'a list of objects that is spread': ['let all = [];', 'all = [...all, { n }];'],
    'a list of numbers that is replaced': ['let all = [];', 'all = all.concat(n);'],
    'the timers': ['', 'setInterval(() => n, 5000).unref();'],
    "a promise's reactions": ['const never = new Promise(() => {});', 'never.then(() => n);'],
  };
  for (const [shape, [holder, store]] of Object.entries(shapes)) {
    it(`is found for ${shape}`, () => {
      const program = `${holder}
        function add(n) {
          ${store} // @store
        }
        add(-1);
        ${rounds('for (let i = 0; i < 3; i++) add(3 * round + i); // @loop')}`;
      assert.deepEqual(stacksOf(program), [['store', 'loop']]);
    });
  }

  it('tells the callers of a list that is copied on every write apart', () => {
    const program = `
      let listeners = [];
      function on(listener) {
        listeners = listeners.concat(listener); // @store
      }
      function off(listener) {
        listeners = listeners.filter((each) => each !== listener);
      }
      ${rounds(`
        const kept = () => 1, brief = () => 2;
        on(brief);
        off(brief);
        on(kept); // @leak`)}`;
    assert.deepEqual(stacksOf(program), [['store', 'leak']]);
  });

  it("has a package's frames, but none of Node's modules or of built-ins", () => {
    const main = `import { register } from 'lib';
      ${rounds('[round].forEach(register); // @call')}`;
    const [{ at, stack, finding }] = check({ 'main.mjs': main, lib: PACKAGE }).leaks;
    assert.deepEqual([at, stack], ['call', ['keep', 'register', 'call']]);
    assert.deepEqual(
      finding.stack?.map(({ isPackage }) => isPackage),
      [true, true, false],
    );
    const node = `import { EventEmitter } from 'node:events';
      const bus = new EventEmitter();
      ${rounds("bus.on('tick', () => round); // @call")}`;
    assert.deepEqual(stacksOf(node), [['call']]);
  });

  it("has the store that lengthens a package's string, and not one on the way to it", () => {
    const lib = `export const log = { text: '' };
      export function write(line) {
        log.last = { line };
        log.text = [log.text, line].join(' and then, after a good while, '); // @text
      }`;
    const main = `import { write } from 'lib';${rounds("write('x'.repeat(200)); // @call")}`;
    assert.deepEqual(stacksOf({ 'main.mjs': main, lib }), [['text', 'call']]);
  });

  it('names a function by the property that it was assigned to', () => {
    const [{ finding }] = check(`
      function Log() { this.lines = []; }
      Log.prototype.add = function (line) { this.lines.push({ line }); };
      const log = new Log();
      ${rounds('log.add(round);')}`).leaks;
    assert.equal(finding.stack?.[0].name, 'Log.add');
  });

  it('goes on through the calls that await', () => {
    const program = `const seen = [];
      async function save(n) {
        await null;
        seen.push({ n }); // @store
      }
      async function handle(n) {
        await save(n); // @handle
      }
      ${rounds('await handle(round); // @loop')}`;
    assert.deepEqual(stacksOf(program), [['store', 'handle', 'loop']]);
    const main = `import { registerLater } from 'lib';
      ${rounds('registerLater(round); // @call\nawait null; await null;')}`;
    assert.deepEqual(stacksOf({ 'main.mjs': main, lib: PACKAGE }), [['keep', 'later', 'call']]);
  });

  it('keeps both ends of a deep recursion', () => {
    const program = `const seen = [];
      function descend(depth) {
        if (depth > 0) return descend(depth - 1); // @again
        seen.push({}); // @store
      }
      ${rounds('descend(2000 + round); // @loop')}`;
    assert.deepEqual(stacksOf(program), [['store', 'again', 'loop']]);
  });

  it('of a lingering reference is that of the call which stored the object', () => {
    const program = (emitter: string) => `${emitter}
      bus.on('close', {});
      let dialog = { title: 'Save' };
      bus.on('close', dialog); // @guilty
      bus.on('close', {});
      expectFreed(dialog);
      dialog = null;
      gc();`;
    assert.deepEqual(stacksOf(program(EMITTER)), [['store', 'guilty']]);
    const copying = `const bus = { list: [], on(name, listener) {
      this.list = [...this.list, listener]; // @store
    } };`;
    assert.deepEqual(stacksOf(program(copying)), [['store', 'guilty']]);
  });

  it('is left out if the host has no memory for the replay', () => {
    const { listenFrom } = Provenance.prototype;
    Provenance.prototype.listenFrom = () => {
      throw new RangeError('Array buffer allocation failed');
    };
    try {
      const { leaks, result } = check(TWO_CALLERS);
      assert.deepEqual(
        leaks.map(({ at, stack }) => [at, stack]),
        [['store', undefined]],
      );
      assert.equal(result.failed, false);
    } finally {
      Provenance.prototype.listenFrom = listenFrom;
    }
  });

  it('is fetched in slices, unheard, by a replay that stops early', () => {
    const text = `const seen = [];
      ${rounds('seen.push({}); console.log(round); for (let i = 0; i < 2e5; i++);', 6)}
      for (let i = 0; i < 2e6; i++);`;
    const slicesOf = (program: string) => {
      const execution = executionOf({ 'main.mjs': program });
      let slices = 1;
      while (!execution.run(1e6)) slices++;
      return { extra: slices - Math.ceil(execution.steps / 1e6), slices, result: execution.result() };
    };
    const { extra, slices, result } = slicesOf(text);
    assert.equal(result.output, '0\n1\n2\n3\n4\n5\n');
    assert.ok(extra > 1 && extra < slices / 3, `${extra} of ${slices}`);
    assert.equal(slicesOf(text.replace('seen.push({});', '')).extra, 0);
    assert.equal(slicesOf(`// heap-ignore-file\n${text}`).extra, 0);
  });
});

describe('related locations', () => {
  const main = `import { register } from 'lib'; // @import
    ${rounds('register(round); // @call')}`;

  it("give a package's own lines", () => {
    const [{ notes }] = check({ 'main.mjs': main, lib: PACKAGE }).leaks;
    assert.ok(notes.includes('keep: the package keeps it here, in keep'), notes.join('\n'));
    assert.ok(notes.some((note) => /^items: .*items is allocated here$/.test(note)));
    assert.ok(notes.includes('items: items of Object is set to Array here'));
    assert.deepEqual(
      notes.filter((note) => /^(import|call):/.test(note)),
      [],
    );
  });

  it("do not say that a library's doings happen at the call, where its line is not known", () => {
    const { execution, markOf } = check({ 'main.mjs': main, lib: PACKAGE });
    const hinted = execution.allocations().flatMap(({ example }) => example?.related ?? []);
    const [{ finding }] = check(`import { EventEmitter } from 'node:events';
      const bus = new EventEmitter();
      ${rounds("bus.on('tick', () => round);")}`).leaks;
    assert.ok(hinted.some((note) => markOf(note) === 'import'));
    for (const { message } of hinted) assert.match(message, /by library code that this line runs$/);
    assert.ok(finding.related.some(({ message }) => /tick is made by library code/.test(message)));
  });
});

describe('a suppression comment on the stack', () => {
  it('works on any of its lines', () => {
    const program = TWO_CALLERS.replace('table(); // @tables', '');
    for (const mark of ['store', 'chart', 'charts']) assert.deepEqual(stacksOf(ignoring(program, mark)), []);
    assert.equal(stacksOf(ignoring(program, 'table')).length, 1);
    const main = `import { register } from 'lib';${rounds('register(round);')}`;
    assert.deepEqual(stacksOf({ 'main.mjs': main, lib: ignoring(PACKAGE, 'register') }), []);
  });

  it('leaves a leak that another caller causes too', () => {
    const [{ stack, calls }] = check(ignoring(TWO_CALLERS, 'chart')).leaks;
    assert.deepEqual(stack, ['store', 'table', 'tables']);
    assert.deepEqual(calls, ['table', 'tables']);
    assert.deepEqual(stacksOf(ignoring(TWO_CALLERS, 'chart', 'tables')), []);
  });

  it('for a whole file keeps to the file that the finding is in', () => {
    const main = `import { bus } from './bus.mjs';${rounds("bus.on('tick', () => round);")}`;
    const bus = `${EMITTER}\nexport { bus };`;
    const comment = '// heap-ignore-file growing-leak\n';
    assert.equal(stacksOf({ 'main.mjs': comment + main, 'bus.mjs': bus }).length, 1);
    assert.equal(stacksOf({ 'main.mjs': main, 'bus.mjs': comment + bus }).length, 0);
  });
});
