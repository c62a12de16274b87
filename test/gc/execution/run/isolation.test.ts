import assert from 'node:assert/strict';
import { NODE_GLOBALS, NODE_MODULES } from '../../../../src/gc/builtins/node/catalogue';
import { runScript } from '../../../../src/gc/execution/run';
import { printed, run } from '../../run';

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

/** Every module and global of Node's that the VM has, all that they export, and things that they make. */
const NODES_OWN = `
  const given = [];
  for (const name of ${JSON.stringify(Object.keys(NODE_MODULES))})
    given.push(require(name), await import("node:" + name), process.getBuiltinModule(name));
  for (const name of ${JSON.stringify(Object.keys(NODE_GLOBALS))}) given.push(globalThis[name]);
  const [crypto, util] = [require("crypto"), require("util")];
  given.push(Buffer.from("a"), new URL("http://a/?b").searchParams, require("url").parse("http://a/?b", true));
  given.push(crypto.randomBytes(1), crypto.createHash("md5").digest(), await crypto.subtle.digest("SHA-1", Buffer.alloc(1)));
  given.push(structuredClone([new Map(), new Error()]), new TextEncoder().encode("a"), AbortSignal.abort().reason);
  given.push(new MessageChannel(), new (require("stream").PassThrough)(), require("os").cpus(), performance.mark("a"));
  given.push(require("module").createRequire(import.meta.url), require("path").parse("a"), require("querystring").parse("a"));
  util.inspect({ [util.inspect.custom]: (...values) => (given.push(...values), "") });
  const failures = [() => new URL("?"), () => atob("?"), () => Buffer.alloc(-1), () => require("assert").equal(1, 2),
    () => crypto.createHash("?"), () => new TextDecoder("utf-8", { fatal: true }).decode(Buffer.from([255]))];
  for (const fail of failures) try { fail(); } catch (error) { given.push(error); }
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

  it("does the same for each of Node's modules and globals, whose `Function` is the VM's own", () => {
    const escapes = `print([...seen].filter((object) =>
      typeof object.constructor === "function" && object.constructor.constructor("return this")() !== globalThis).length);`;
    assert.deepEqual(printed(NODES_OWN + EXPLORER + escapes, { verify: false }), ['true 0', '0']);
  });

  it("keeps the files behind Node's modules, and their access to the engine, from a script", () => {
    const text = `
      const { EventEmitter } = require("events");
      const attempt = (load) => { try { print(typeof load()); } catch (error) { print(error.code); } };
      attempt(() => require("node:internal/refusals"));
      attempt(() => require("./refusals"));
      attempt(() => module.require.call({ filename: "node:internal/events/emitter" }, "../refusals"));
      attempt(() => new EventEmitter().on("load", module.require).emit("load", "../refusals"));
      attempt(() => require("module").createRequire("/a.js")("./refusals"));
      print(require.intrinsic, require("module").createRequire("/a.js").intrinsic);`;
    assert.deepEqual(printed(text), [...Array(5).fill('MODULE_NOT_FOUND'), 'undefined undefined']);
  });

  it('refuses every module that does I/O, however it is asked for', () => {
    const modules =
      'fs fs/promises net http https http2 tls dgram dns child_process cluster worker_threads vm inspector';
    for (const name of modules.split(' ')) {
      for (const load of ['require', 'await import', 'process.getBuiltinModule'])
        assert.equal(run(`${load}("node:${name}");`).findings.at(-1)?.code, 'unsupported', `${load} ${name}`);
    }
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
      "{} [ '/usr/bin/node', '/test.heap' ] undefined undefined",
    ]);
    for (const member of ['binding', 'chdir', 'kill', 'loadEnvFile', 'report', 'stdin'])
      assert.equal(run(`process.${member};`).findings[0].code, 'unsupported', member);
    const [, ...frames] = printed(
      'try { [1].map(() => JSON.parse("{")); } catch (error) { print(error.stack); }',
    );
    assert.ok(frames.length > 0 && frames.every((frame) => frame.includes('test.heap:1:')), frames.join());
  });
});
