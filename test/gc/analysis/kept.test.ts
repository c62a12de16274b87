import assert from 'node:assert/strict';
import { run } from '../run';
import { findingsOf, rounds, warningOf } from './leaky-script';

const counts = ({ kept = [] }: { kept?: readonly { name: string; count: number }[] }) =>
  kept.map(({ name, count }) => `${count} ${name}`);

const PKG = {
  pkg: `class Subscriber { constructor(next) { this.next = next; this.buffer = new Array(100).fill(0); } }
    const all = [];
    exports.Subscriber = Subscriber;
    exports.subscribe = (next) => { all.push(new Subscriber(next)); };
    exports.makeLogger = () => { all.push(function log() {}); };`,
};

describe('what a finding keeps', () => {
  it("is listed by constructor, the user's own first, however small", () => {
    const finding = warningOf(
      rounds(
        'const { subscribe } = require("pkg"); class Chart {}',
        'const chart = new Chart(); subscribe(() => chart);',
      ),
      PKG,
    );
    assert.deepEqual(counts(finding), ['12 Chart', '12 Array', '12 Function', '12 Subscriber']);
    assert.equal(finding.objects, 48);
  });

  it('counts strings and stores in the bytes of the object that holds them', () => {
    const bytesOf = (body: string) =>
      warningOf(rounds(`const all = []; class Page { body = ${body}; }`, 'all.push(new Page());')).kept![0]
        .bytes;
    const extra = (bytesOf('"x".repeat(20).toUpperCase()') - bytesOf('0')) / 12;
    assert.equal(extra, 56);
  });

  it('puts a class before the classes that it holds', () => {
    const setUp =
      'const all = []; class Point {} class Chart { points = Array.from({ length: 9 }, () => new Point()); }';
    assert.deepEqual(counts(warningOf(rounds(setUp, 'all.push(new Chart());'))), [
      '12 Chart',
      '108 Point',
      '12 Array',
    ]);
  });

  const own = {
    'a subclass of a package': 'class Own extends require("pkg").Subscriber {} const make = () => new Own();',
    'a subclass of a built-in': 'class Own extends Map {} const make = () => new Own();',
    'a function': 'function Own() {} const make = () => new Own();',
    'a class in another file': 'const Own = require("own.js"); const make = () => new Own();',
    'a class that each call defines anew': 'const make = () => new (class Own {})();',
  };
  for (const [name, setUp] of Object.entries(own)) {
    it(`takes ${name} for the user's`, () => {
      const text = rounds(`const all = []; ${setUp}`, 'all.push([make(), new Array(300).fill(0)]);');
      const finding = warningOf(text, { ...PKG, 'own.js': 'module.exports = class Own {};' });
      assert.equal(counts(finding)[0], '12 Own');
    });
  }

  it("tells the user's class from a package's of the same name", () => {
    const setUp = 'const { subscribe } = require("pkg"); class Subscriber {}';
    const finding = warningOf(rounds(setUp, 'subscribe([new Subscriber(), new Subscriber()]);'), PKG);
    assert.deepEqual(counts(finding), ['24 Subscriber', '24 Array', '12 Subscriber']);
  });

  it('is strings, where there is no object', () => {
    assert.deepEqual(counts(warningOf(rounds('const all = [];', 'all.push("line " + id);'))), ['12 String']);
  });

  it('adds up the objects that linger for one cause, each once', () => {
    const finding = warningOf(`class Dialog { rows = [{}, {}]; } const app = { a: null, b: null, c: null };
      for (const key of ["a", "b", "c"]) { const dialog = new Dialog(); app[key] = dialog; expectFreed(dialog); }
      gc(); expectFreed(app.a); gc();`);
    assert.deepEqual([finding.code, finding.objects], ['lingering-reference', 12]);
    assert.deepEqual(counts(finding).sort(), ['3 Array', '3 Dialog', '6 Object']);
    assert.equal(counts(finding)[0], '3 Dialog');
    assert.equal(
      finding.kept!.reduce((sum, { bytes }) => sum + bytes, 0),
      finding.bytes,
    );
  });

  for (const collector of ['mark-sweep', 'refcount', 'generational', 'incremental', 'copying']) {
    it(`adds up the cycles of every collection under ${collector}`, () => {
      const setUp =
        'class Parent { children = []; } class Child { constructor(parent) { this.parent = parent; } }';
      const text = rounds(setUp, 'const parent = new Parent(); parent.children.push(new Child(parent));');
      const [finding] = run(text, { collector, extraRounds: 0 }).findings;
      assert.equal(finding.code, 'unreachable-cycle');
      assert.deepEqual(counts(finding).sort(), ['12 Array', '12 Child', '12 Parent']);
      assert.equal(counts(finding)[2], '12 Array');
    });
  }
});

describe("a growing leak's message", () => {
  it('goes from what is kept to the holder, the call, and the figures', () => {
    const finding = warningOf(
      rounds('const app = { charts: [] }; class Chart {}', 'app.charts.push(new Chart());'),
    );
    const [start, id] = /^.*? such as Chart #(\d+)\./.exec(finding.message) ?? [];
    assert.equal(
      start,
      '12 Charts are kept by app.charts, which `app.charts.push(…)` adds to. ' +
        `The array grew to 12 entries in 6 rounds (12 objects, ${finding.bytes} B), such as Chart #${id}.`,
    );
    assert.ok(finding.evidence?.ids.includes(Number(id)));
  });

  it('has an example that the heap view is given, among any number of objects', () => {
    const { message, evidence, related } = warningOf(
      rounds(
        'const all = []; class Chart {}',
        'for (let j = 0; j < 30; j++) all.push({ chart: new Chart() });',
      ),
    );
    const [, name, id] = /such as (Chart #(\d+))/.exec(message) ?? [];
    assert.ok(evidence?.ids.includes(Number(id)));
    assert.ok(related.some((note) => note.message === `${name} is allocated here`));
  });

  const plurals = {
    Widget: 'Widgets',
    Key: 'Keys',
    Entry: 'Entry objects',
    Status: 'Status objects',
    Box: 'Box objects',
    Batch: 'Batch objects',
    Child: 'Child objects',
    UserData: 'UserData objects',
    DTO: 'DTO objects',
    Vec3: 'Vec3 objects',
    用户: '用户 objects',
  };
  for (const [name, plural] of Object.entries(plurals)) {
    it(`counts ${plural}`, () => {
      const { message } = warningOf(rounds(`const all = []; class ${name} {}`, `all.push(new ${name}());`));
      assert.ok(message.startsWith(`12 ${plural} are kept by all`), message);
    });
  }

  const news = {
    'subscribe({ id });': '12 objects from line 2 are kept',
    'const rows = [1, 2].map(String); subscribe(() => rows);': '12 arrays from line 2 are kept',
    'const onTick = () => id; subscribe(onTick);': '12 onTick closures are kept',
    'subscribe(() => id);': '12 closures from line 2 are kept',
    'subscribe(draw.bind(null, id));': '12 bound draw functions are kept',
    'subscribe(id);': '12 Subscribers are kept',
    'makeLogger();': '12 log closures are kept',
    'all.push("line " + id);': '12 strings are kept',
    'all.push(id === 3 ? new Stray() : { id });': '11 objects from line 2 are kept',
  };
  for (const [work, start] of Object.entries(news)) {
    it(`starts with the most telling thing after ${work}`, () => {
      const setUp =
        'const { subscribe, makeLogger } = require("pkg"), all = []; function draw() {} class Stray {}';
      const { message } = warningOf(rounds(setUp, work), PKG);
      assert.ok(message.startsWith(start), message);
    });
  }

  it('starts with the bytes where there are only numbers', () => {
    assert.match(
      warningOf(rounds('const all = [];', 'all.push(id, id, id);')).message,
      /^\d+ B is kept by all,/,
    );
  });

  const calls = {
    'cache.set(id, {});': 'cache.set(…)',
    'cache?.set(id, {});': 'cache?.set(…)',
    '(() => cache)().set(id, {});': '.set(…)',
    'all.push(...[{}, {}]);': 'all.push(…)',
    'table["k" + id] = {};': 'table[…] = …',
    'const key = "k" + id; table[key] ??= {};': 'table[key] ??= …',
  };
  for (const [work, quoted] of Object.entries(calls)) {
    it(`quotes ${quoted}`, () => {
      const { message } = warningOf(rounds('const cache = new Map(), all = [], table = {};', work));
      assert.ok(message.includes(`, which \`${quoted}\` adds to.`), message);
    });
  }

  it("names the caller of the user's own emitter, and not of any other function", () => {
    const modules = {
      'bus.js': `const all = [];
        exports.on = (listener) => all.push(listener);
        exports.once = (listener) => exports.on(listener);
        exports.load = () => all.push({});`,
    };
    const messageOf = (work: string) =>
      findingsOf(rounds('const bus = require("bus.js");', work), modules)[0].message;
    assert.match(
      messageOf('bus.on(() => id);'),
      /, which `bus\.on\(…\)` on line 2 of main\.js adds to\. The array/,
    );
    assert.match(
      messageOf('bus.once(() => id);'),
      /, which `bus\.once\(…\)` on line 2 of main\.js adds to\./,
    );
    assert.match(
      messageOf('bus.load();'),
      /^12 objects from line 4 of bus\.js .*, which `all\.push\(…\)` adds to\./,
    );
  });
});
