import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { AdapterProxy, type LaunchExtras } from '../../../src/extension/debug/adapter-proxy';

function start(extras: LaunchExtras) {
  const posted: DebugProtocol.Request[] = [];
  const sent: Partial<DebugProtocol.Response & DebugProtocol.Event>[] = [];
  const worker = { answer: (_: unknown) => {}, die: (_: string) => {} };
  const proxy = new AdapterProxy(
    {
      post: (message) => posted.push(message as DebugProtocol.Request),
      onMessage: (listener) => (worker.answer = listener),
      onDeath: (listener) => (worker.die = listener),
      terminate: () => worker.die('terminated'),
    },
    extras,
    (message) => sent.push(message),
  );
  let seq = 0;
  const ask = (command: string, args?: object) =>
    proxy.handle({ type: 'request', seq: ++seq, command, arguments: args });
  return { proxy, posted, sent, worker, ask };
}

describe('the debug adapter’s proxy', () => {
  it('adds the text of the moment to a launch and to each restart, and keeps requests in order', async () => {
    let version = 0;
    const { posted, ask } = start(async ({ program }) => ({ text: `${program} ${++version}` }));
    ask('launch', { program: 'a' });
    ask('threads');
    ask('restart');
    ask('restart', { arguments: { program: 'b' } });
    await setImmediate();
    assert.deepEqual(
      posted.map((request) => request.arguments),
      [
        { program: 'a', text: 'a 1' },
        undefined,
        { arguments: { program: 'a', text: 'a 2' } },
        { arguments: { program: 'b', text: 'b 3' } },
      ],
    );
  });

  it('fails a launch whose settings cannot be read', async () => {
    const { posted, sent, ask } = start(() => Promise.reject(new Error('Not a size.')));
    ask('launch', { program: 'a' });
    await setImmediate();
    assert.deepEqual(posted, []);
    assert.deepEqual([sent[0].success, sent[0].message], [false, 'Not a size.']);
  });

  it('answers for a dead worker, says why, and ends the session once', () => {
    const { sent, worker, ask } = start(async () => ({}));
    ask('threads');
    ask('continue');
    worker.answer({ type: 'response', request_seq: 1, command: 'threads', success: true });
    worker.die('out of memory');
    worker.die('exited');
    ask('disconnect');
    assert.deepEqual(
      sent.map(({ event, command, success }) => event ?? `${command} ${success}`),
      ['threads true', 'continue false', 'output', 'terminated', 'disconnect true'],
    );
    assert.match(sent[2].body.output, /stopped unexpectedly.*out of memory/);
  });

  it('says nothing when it stops the worker itself', () => {
    const { proxy, sent } = start(async () => ({}));
    proxy.dispose();
    assert.deepEqual(sent, []);
  });
});
