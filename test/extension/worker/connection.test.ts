import assert from 'node:assert/strict';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { WorkerConnection } from '../../../src/extension/worker/connection';
import { serve } from '../../../src/extension/worker/serve';

class Counter {
  private count = 0;
  add(amount: number) {
    return (this.count += amount);
  }
  fail() {
    throw new RangeError('no such collection');
  }
  uncloneable() {
    return () => 1;
  }
  never() {
    return new Promise(() => {});
  }
}

describe('a worker connection', () => {
  let connection: WorkerConnection<Counter>;
  let die: (reason: string) => void;

  beforeEach(() => {
    const { port1, port2 } = new MessageChannel();
    const end = (port: MessagePort) => ({
      post: (message: unknown) => port.postMessage(message),
      onMessage: (listener: (message: unknown) => void) => port.on('message', listener),
    });
    serve(end(port2), () => new Counter());
    const host = { ...end(port1), onDeath: (listener) => (die = listener), terminate: () => port1.close() };
    connection = new WorkerConnection(host);
  });
  afterEach(() => connection.terminate());

  it('calls one instance of the service, in order', async () => {
    assert.deepEqual(await Promise.all([connection.remote.add(2), connection.remote.add(3)]), [2, 5]);
  });

  it('replies with the error when a call fails, and carries on', async () => {
    await assert.rejects(connection.remote.fail(), new RangeError('no such collection'));
    await assert.rejects(connection.remote.uncloneable());
    assert.equal(await connection.remote.add(1), 1);
  });

  it('rejects waiting and later calls once terminated, and reports no death', async () => {
    connection.onDeath(assert.fail);
    const waiting = connection.remote.never();
    connection.terminate();
    die('exited');
    await assert.rejects(waiting, { died: false });
    await assert.rejects(connection.remote.add(1), { died: false });
  });

  it('reports a death once', async () => {
    const reasons: string[] = [];
    connection.onDeath((reason) => reasons.push(reason));
    const waiting = connection.remote.never();
    die('out of memory');
    die('exited');
    await assert.rejects(waiting, { died: true, message: 'out of memory' });
    assert.deepEqual([reasons, connection.alive], [['out of memory'], false]);
  });
});
