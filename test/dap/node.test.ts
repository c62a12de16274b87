import assert from 'node:assert/strict';
import { useSession } from './session';

const SCRIPT = `const { EventEmitter } = require('node:events');
const bus = new EventEmitter();
bus.on('tick', function onTick(count) {
  print(count, new URL('http://a/b').pathname);
});
bus.emit('tick', 1);
bus.emit('error', new Error('unheard'));`;

describe("debugging a script that uses Node's modules", () => {
  const session = useSession();

  it('steps through them as through built-ins, forwards and back', async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [1] });
    const stops = [];
    for (const step of ['stepIn', 'stepIn', 'stepIn', 'stepIn', 'stepOut', 'stepBack'] as const)
      stops.push(await s.go(step));
    assert.deepEqual(stops, ['step 2', 'step 3', 'step 6', 'step 4', 'step 6', 'step 4']);
    assert.equal(s.printed, '1 /b\n');
    assert.equal(await s.value('bus.listenerCount("tick")'), '1');
    assert.equal(await s.value('new AbortController().signal.aborted'), 'false');
  });

  it("stops at the script's line for an error that one of them throws", async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [6] });
    assert.equal(await s.go('continue'), 'exception 7');
    assert.equal((await s.frames()).length, 1);
  });

  it('stops there for a caught one too, if asked', async () => {
    const text = "try {\n  require('assert').equal(1, 2);\n} catch {}";
    assert.equal(await session().open(text, { filters: ['caught'] }), 'exception 2');
  });
});
