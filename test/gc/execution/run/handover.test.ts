import assert from 'node:assert/strict';
import { runScript } from '../../../../src/gc/execution/run';

const BUS = `class Bus {
  list = [];
  on(name, fn) { this.list.push(fn); }
  addListener(name, fn) { return this.on(name, fn); }
  once(name, fn) { const wrapper = (event) => fn(event); this.on(name, wrapper); }
  record(name, fn) { this.list.push({ name, fn, once: false }); }
  copy(name, fn) { this.list = [...this.list, fn]; }
}
const bus = new Bus();`;

/** Each has a function `step`, and says which of its lines are to be marked. */
const PROGRAMS = {
  'a bound method': `${BUS}
    class View { constructor(user) { this.user = user;
      bus.on('a', this.draw.bind(this)); // MARK
    } draw() {} }
    const step = () => new View({});`,
  'an alias of on': `${BUS}
    function step() {
      bus.addListener('a', () => {}); // MARK
    }`,
  once: `${BUS}
    function mount(element) {
      bus.once('a', () => element); // MARK
    }
    const step = () => mount({});`,
  'a listener in a record': `${BUS}
    function step() {
      const handler = () => {};
      bus.record('a', handler); // MARK
    }`,
  'a list that is copied': `${BUS}
    function step() {
      bus.copy('a', () => {}); // MARK
    }`,
  'a callback that a component passes on': `${BUS}
    class View { constructor(onChange) {
      bus.on('a', onChange); // MARK
    } }
    const step = () => new View(() => {});`,
  'two callers': `${BUS}
    function step() {
      bus.on('a', () => 1); // MARK
      bus.on('b', () => 2); // MARK
    }`,
  'one of two callers, when the other is suppressed': `${BUS}
    function step() {
      // heap-ignore-next-line growing-leak
      bus.on('a', () => 1);
      bus.on('b', () => 2); // MARK
    }`,
  'a store made of closures': `
    function createStore() {
      const listeners = new Set();
      function subscribe(listener) { listeners.add(listener); return () => listeners.delete(listener); }
      const watch = (select, listener) => subscribe(() => listener(select()));
      return { subscribe, watch };
    }
    const store = createStore();
    function mount(element) {
      store.watch(() => 1, () => element); // MARK
    }
    const step = () => mount({});`,
  "a wrapper of Node's emitter": `
    const inner = new (require('node:events'))().setMaxListeners(0);
    const bus = { on(name, fn) { inner.on(name, fn); } };
    function step() {
      bus.on('a', () => {}); // MARK
    }`,
  'an observer object': `
    const subject = { observers: new Map(), id: 0, attach(observer) { this.observers.set(this.id++, observer); } };
    class Chart { constructor() {
      subject.attach(this); // MARK
    } }
    const step = () => new Chart();`,
  'a subclass that passes its arguments on': `${BUS}
    const loud = new (class extends Bus { on(...args) { super.on(...args); } })();
    function step() {
      loud.on('a', () => {}); // MARK
    }`,
  'none for a cache that makes its entries': `
    const cache = new Map();
    let id = 0;
    function load(key, options) { cache.set(key, { key, tags: [options.tag] }); }
    const step = () => load('user' + id++, { tag: 1 });`,
  'none for a function that adds a listener of its own': `
    const listeners = [];
    function mount(element) { listeners.push(() => element); }
    const step = () => mount({});`,
};

describe('the call that passes in what leaks', () => {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    it(name, () => {
      const text = `${program}\nfor (let round = 0; round < 8; round++) { for (let i = 0; i < 5; i++) step(); gc(); }`;
      const { findings } = runScript({ file: 'a.heap', text }, { overrides: { extraRounds: 0 } });
      const marked = text.split('\n').flatMap((line, index) => (line.endsWith('// MARK') ? index + 1 : []));
      assert.deepEqual(
        findings.map(({ code, handovers }) => [
          code,
          handovers?.map(({ line }) => line).sort((a, b) => a - b),
        ]),
        [['growing-leak', marked]],
      );
    });
  }
});
