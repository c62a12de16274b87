import assert from 'node:assert/strict';
import { rounds, warningOf, warningsOf } from '../leaky-script';

const OWN = `class Bus {
  lists = new Map();
  on(name, listener) { if (!this.lists.has(name)) this.lists.set(name, []); this.lists.get(name).push(listener); }
  off(name, listener) { const list = this.lists.get(name) ?? [], at = list.indexOf(listener); if (at >= 0) list.splice(at, 1); }
}`.replaceAll('\n', '');
const RECORDS = `class Bus {
  all = [];
  on(name, listener) { this.all.push({ name, listener }); }
  off(name, listener) { this.all = this.all.filter((each) => each.name !== name || each.listener !== listener); }
}`.replaceAll('\n', '');

const EMITTERS: Record<string, [setUp: string, on: string, off: string]> = {
  "the user's own emitter": [OWN, 'on', 'off'],
  'an emitter that keeps records': [RECORDS, 'on', 'off'],
  'node:events': ['const Bus = require("node:events");', 'on', 'removeListener'],
  EventTarget: ['const Bus = EventTarget;', 'addEventListener', 'removeEventListener'],
  eventemitter3: ['const Bus = require("eventemitter3");', 'on', 'off'],
};

/** `open` is on line 4, and `close` on line 5. */
const widgets = (setUp: string, open: string, close: string, work = 'new Widget().close();') =>
  rounds(
    `${setUp} const bus = new Bus(), other = new Bus();
    class Widget { draw() {} hide() {}
      source = bus;
      constructor() { ${open} }
      close() { ${close} } }`,
    work,
  );

const BIND = 'this.draw.bind(this)';

describe('a removal that can never match', () => {
  for (const [emitter, [setUp, on, off]] of Object.entries(EMITTERS)) {
    const script = (open: string, close: string, work?: string) =>
      widgets(setUp, open.replaceAll('ON', on), close.replaceAll('OFF', off), work);

    const faults: [open: string, close: string, reason: RegExp][] = [
      [`bus.ON("a", ${BIND});`, `bus.OFF("a", ${BIND});`, /as bind makes a new function each time: keep/],
      ['bus.ON("a", () => this.draw());', 'bus.OFF("a", () => this.draw());', /it is given a new function/],
      [
        'bus.ON("a", (event) => this.draw(event));',
        'bus.OFF("a", () => this.draw());',
        /given a new function/,
      ],
      [`bus.ON("a", ${BIND});`, 'bus.OFF("a", this.draw);', /what was added is a bound copy/],
      [`bus.ON("a", ${BIND});`, `const draw = ${BIND}; this.source?.OFF("a", draw);`, /as bind makes/],
      [
        `this.kept = ${BIND}; bus.ON("a", this.kept);`,
        `bus.OFF("a", ${BIND});`,
        /pass it the one that was added/,
      ],
    ];
    // How the calls are written is read apart from how the emitter keeps them, so two emitters try every way.
    const isThorough = setUp === OWN || emitter === 'eventemitter3';
    for (const [open, close, reason] of isThorough ? faults : faults.slice(0, 2)) {
      it(`is named with ${emitter}: ${open} ${close}`, () => {
        const { message, related } = warningOf(script(open, close));
        assert.match(message, new RegExp(`\\.${off}\\(…\\)\` on line 5 never matches`));
        assert.match(message, reason);
        assert.equal(related.find((note) => /looks for another function/.test(note.message))?.line, 5);
      });
    }

    const nearMisses: Record<string, [open: string, close: string, work?: string]> = {
      'never ran': [`bus.ON("a", ${BIND});`, `bus.OFF("a", ${BIND});`, 'new Widget();'],
      'ran only at first': [
        `bus.ON("a", ${BIND});`,
        `bus.OFF("a", ${BIND});`,
        'const w = new Widget(); if (!id) w.close();',
      ],
      'is for another event': [`bus.ON("a", ${BIND});`, `bus.OFF("b", ${BIND});`],
      'is on another emitter': [`bus.ON("a", ${BIND});`, `other.OFF("a", ${BIND});`],
      'is given the right function, but not always called': [
        `this.draw = ${BIND}; bus.ON("a", this.draw);`,
        'bus.OFF("a", this.draw);',
        'const w = new Widget(); if (i) w.close();',
      ],
      'removes another listener': [
        `bus.ON("a", ${BIND}); this.kept = () => this.hide(); bus.ON("a", this.kept);`,
        'bus.OFF("a", this.kept);',
      ],
      'may be given the right function': [
        `this.kept = ${BIND}; bus.ON("a", this.kept);`,
        `bus.OFF("a", this.kept ?? ${BIND});`,
        'const w = new Widget(); if (i) w.close();',
      ],
    };
    for (const [name, [open, close, work]] of isThorough ? Object.entries(nearMisses) : []) {
      it(`is not blamed with ${emitter} if it ${name}`, () => {
        assert.doesNotMatch(warningOf(script(open, close, work)).message, /never matches/);
      });
    }
  }

  const lists = {
    'const at = list.indexOf(BIND); if (at >= 0) list.splice(at, 1);': '`list.indexOf(…)`',
    'list = list.filter((each) => each !== BIND);': 'The comparison',
  };
  for (const [close, subject] of Object.entries(lists)) {
    it(`is named in ${close}`, () => {
      const text = widgets('let list = []; class Bus {}', `list.push(${BIND});`, close.replace('BIND', BIND));
      const { message } = warningOf(text);
      assert.ok(message.includes(`${subject} on line 5 never matches`), message);
    });
  }

  it("is named in a Set's delete", () => {
    const text = widgets('const Bus = Set;', `bus.add(${BIND});`, `bus.delete(${BIND});`);
    assert.match(warningOf(text).message, /`bus\.delete\(…\)` on line 5 never matches/);
  });

  it('is named in an unsubscribe that is given the like of what subscribe was', () => {
    const setUp = OWN.replace(' on(', ' subscribe(').replace(' off(', ' unsubscribe(');
    const text = widgets(
      setUp,
      'bus.subscribe("a", () => this.draw());',
      'bus.unsubscribe("a", () => this.draw());',
    );
    assert.match(warningOf(text).message, /`bus\.unsubscribe\(…\)` on line 5 never matches/);
  });

  it('is named for a listener that was added with once', () => {
    const text = widgets(EMITTERS['node:events'][0], `bus.once("a", ${BIND});`, `bus.off("a", ${BIND});`);
    assert.match(warningOf(text).message, /never matches/);
  });

  it('is named in TypeScript', () => {
    const text = widgets(
      EMITTERS.EventTarget[0],
      `bus.addEventListener("a", ${BIND} as any);`,
      `bus!.removeEventListener("a", ${BIND} as any);`,
    );
    assert.match(warningOf(text, {}, 'main.ts').message, /never matches/);
  });

  it('is named for a lingering reference', () => {
    const text = widgets(
      OWN,
      `bus.on("a", ${BIND});`,
      `bus.off("a", ${BIND});`,
      'if (!id) { const w = new Widget(); w.close(); expectFreed(w); }',
    );
    const { code, message } = warningOf(text);
    assert.equal(code, 'lingering-reference');
    assert.match(message, /`bus\.off\(…\)` on line 5 never matches/);
  });

  it('is not blamed where the function is a predicate or a callback', () => {
    const setUp = `class Bus { all = []; subscribe(name, listener) { this.all.push(listener); } unsubscribe(name, done) { done(); }
      deleteRow(id, done) { done(); } add(listener) { this.all.push(listener); } remove(test) { this.all = this.all.filter((each) => !test(each)); } }`;
    for (const [open, close] of [
      ['bus.subscribe("a", () => this.draw());', 'bus.unsubscribe("a", () => this.hide());'],
      [`bus.subscribe("a", ${BIND});`, `bus.deleteRow(this.id, ${BIND});`],
      ['bus.add(() => this.draw());', 'bus.remove((each) => each.owner === this);'],
    ])
      assert.doesNotMatch(warningOf(widgets(setUp, open, close)).message, /never matches/);
  });

  it('is blamed only for its own leak, of two that look alike', () => {
    const text = rounds(
      `const Bus = require("node:events"), first = new Bus(), second = new Bus();
      class Panel { draw() {} constructor(bus) { this.bus = bus; this.bus.on("a", ${BIND}); } }

      class Widget { draw() {} constructor(bus) { this.bus = bus; this.bus.on("a", ${BIND}); }
        close() { this.bus.off("a", ${BIND}); } }`,
      'new Panel(first); new Widget(second).close();',
    );
    const blamed = warningsOf(text).map(({ line, message }) => [line, message.includes('never matches')]);
    assert.deepEqual(blamed.sort(), [
      [2, false],
      [4, true],
    ]);
  });

  it('is not blamed for a cache of the objects that listen', () => {
    const open = `this.kept = ${BIND}; bus.on("a", this.kept); cache.push({ listener: this.kept, rows: [] });`;
    const text = widgets(`${OWN} const cache = [];`, open, `bus.off("a", ${BIND}); bus.off("a", this.kept);`);
    assert.doesNotMatch(warningOf(text).message, /never matches/);
  });
});
