import assert from 'node:assert/strict';
import { printed, run } from '../gc/run';

const PRELUDE = `const events = require("events"), { AsyncLocalStorage } = require("async_hooks");
const bus = new events(), target = new EventTarget(), { signal } = new AbortController(), storage = new AsyncLocalStorage();`;
const WORK_LINE = 5;

function findingsOf(work: string) {
  const rounds = `for (let round = 0; round < 8; round++) {
    for (let i = 0; i < 5; i++) { const page = { round };
      ${work}
    }
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }`;
  return run(`${PRELUDE}\n${rounds}`).findings;
}

describe("leaks through Node's modules", () => {
  const leaks = {
    'bus.on("resize", () => page);':
      / by bus\._events\.resize, .* grew to 40 entries in 8 rounds \(80 objects/,
    'await Promise.race([events.once(bus, "never"), page]);': / by bus\._events\.never/,
    'signal.addEventListener("abort", () => page);': / by signal\.#listeners\.get\("abort"\),/,
    'process.on("exit", () => page);': / by process\._events\.exit,/,
    'performance.mark("render");': / by marks \(in node:/,
    'require("diagnostics_channel").subscribe("query", () => page);': /#subscribers,/,
    'new MessageChannel().port1.onmessage = () => page;': / by listeningPorts/,
    '(globalThis.unread ??= new (require("stream").Readable)({ objectMode: true, read() {} })).push(page);':
      /unread\._readableState\.buffer/,
  };
  for (const [work, message] of Object.entries(leaks)) {
    it(`get one warning, on the line: ${work}`, () => {
      const findings = findingsOf(work);
      assert.deepEqual(
        findings.map(({ code, line }) => [code, line]),
        [['growing-leak', WORK_LINE]],
      );
      assert.match(findings[0].message, message);
    });
  }

  for (const work of [
    'bus.once("resize", () => page).emit("resize");',
    'setTimeout(() => bus.emit("done")); await events.once(bus, "done", { signal });',
    'const own = new AbortController(); target.addEventListener("a", () => page, { signal: own.signal }); own.abort();',
    'new EventTarget().addEventListener("a", () => {}, { signal });',
    'AbortSignal.any([signal, AbortSignal.timeout(60_000)]);',
    'await require("stream/promises").pipeline([page], new (require("stream").PassThrough)({ objectMode: true }).resume());',
    'await storage.run(page, async () => await null);',
    'await require("timers/promises").setTimeout(5, page, { signal });',
    'require("diagnostics_channel").channel(`${round} ${i}`).publish(page);',
  ]) {
    it(`get no finding where Node lets go: ${work}`, () => assert.deepEqual(findingsOf(work), []));
  }

  it("show a request's store on the path from the timer that carries it", () => {
    const text = `${PRELUDE}
      function serve(page) { expectFreed(page); storage.run(page, poll); }
      function poll() { setInterval(() => {}, 1000).unref(); }
      serve({}); gc();`;
    assert.match(run(text).findings[0].message, /\(pending timers\) -> \(timer \d+\) -> \(async context\)/);
  });

  it('cost a script that uses none of them nothing', () => {
    const text = 'const a = [{}, {}, {}]; process.env.A, performance.now(); print(liveObjects(), gc());';
    assert.deepEqual(printed(text), ['4 0']);
  });
});
