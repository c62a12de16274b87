import assert from 'node:assert/strict';
import { runScript } from '../../../src/gc/execution';
import { printed, run } from '../run';

/** Whatever the engine hands to a script, by each way that a host's object could come with it. */
const HANDED_OVER = `
  const given = [globalThis, process, console, print, gc, pair(), require, setTimeout(() => {}), JSON.parse("[{}]")];
  given.push(function* () {}, async () => {}, async function* () {}, /(?<a>a)/d.exec("a"), process.memoryUsage());
  const keep = (...values) => void given.push(...values);
  const failures = [
    () => null.x, () => JSON.parse("{"), () => new RegExp("("), () => decodeURIComponent("%"), () => BigInt(0.5),
    () => "a".normalize("x"), () => (1).toLocaleString("?"), () => require("./missing"), () => require("fs"),
    function overflow() { overflow(); },
  ];
  for (const fail of failures) try { fail(); } catch (error) { keep(error); }
  Error.prepareStackTrace = keep;
  new Error().stack;
  const spy = new Proxy(function () {}, new Proxy({}, {
    get: (_, trap) => (...values) => (keep(...values), Reflect[trap](...values)),
  }));
  spy(1), new spy(2), (spy.x = 3), Object.keys(spy), Object.defineProperty(spy, "y", { value: 4 });
  console.log({ [Symbol.for("nodejs.util.inspect.custom")]: (...values) => (keep(...values), "") });
  await { then: (...values) => (keep(...values), values[0]()) };
  keep(import.meta, await import("./library.cjs"), await import("./missing").catch((error) => error));
`;

const EXPLORER = `
  const seen = new Set();
  const isObject = (value) => value === Object(value);
  const rootOf = (object) => (Object.getPrototypeOf(object) ? rootOf(Object.getPrototypeOf(object)) : object);
  let foreign = 0;
  for (let depth = 0, next = given; depth < 3; depth++) {
    const objects = next.filter((value) => isObject(value) && !seen.has(value) && seen.add(value));
    next = [];
    for (const object of objects) {
      if (typeof object === "function" && !(object instanceof Function) && object !== Function.prototype) foreign++;
      if (rootOf(object) !== Object.prototype && "hasOwnProperty" in object) foreign++;
      addressOf(object);
      next.push(Object.getPrototypeOf(object), object.constructor);
      if (depth === 0 && object !== globalThis && object !== process && object !== console && object !== require)
        next.push(...Object.values(object));
    }
  }
  print(seen.size > 50, foreign);
`;

const library = {
  file: 'library.cjs',
  text: 'module.exports = { module, self: this, arguments: (function () { return arguments; })() };',
  format: 'commonjs',
  isPackage: false,
} as const;
const load = (specifier: string) =>
  specifier === './library.cjs' ? library : { code: 'MODULE_NOT_FOUND', message: 'Missing' };

describe('isolation', () => {
  it("hands a script only objects of its own heap, which lead to the script's own prototypes", () => {
    const { output, findings } = runScript({ file: 'test.heap', text: HANDED_OVER + EXPLORER, load });
    assert.equal(output, '\ntrue 0\n', findings.at(-1)?.message);
  });

  it("leaves the host's prototypes and globals, and the next run's, as they were", () => {
    const pollution = `
      Object.prototype.polluted = Array.prototype.polluted = Function.prototype.polluted = globalThis.polluted = 1;
      process.env.POLLUTED = JSON.parse('{"__proto__": {"polluted": 1}}').polluted;
      (1).toLocaleString("en", JSON.parse('{"__proto__": "x", "constructor": "x"}'));`;
    printed(pollution);
    for (const host of [{}, [], Object, globalThis]) assert.equal('polluted' in host, false);
    assert.equal(process.env.POLLUTED, undefined);
    assert.deepEqual(printed('print([].polluted, process.env.POLLUTED);'), ['undefined undefined']);
  });

  it("tells nothing of the host through process or an error's stack", () => {
    assert.deepEqual(printed('print(process.env, process.argv, process.mainModule, process.dlopen);'), [
      '{} [] undefined undefined',
    ]);
    for (const member of ['binding', 'cwd', 'execPath', 'getBuiltinModule', 'kill', 'pid', 'stdin'])
      assert.equal(run(`process.${member};`).findings[0].code, 'unsupported', member);
    const [, ...frames] = printed(
      'try { [1].map(() => JSON.parse("{")); } catch (error) { print(error.stack); }',
    );
    assert.ok(frames.length > 0 && frames.every((frame) => frame.includes('test.heap:1:')), frames.join());
  });
});
