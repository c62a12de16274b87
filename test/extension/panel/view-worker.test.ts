import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { ViewWorker } from '../../../src/extension/panel/view-worker';
import { WorkerConnection } from '../../../src/extension/worker/connection';
import { spawnNodeWorker } from '../../../src/extension/worker/node-port';

describe("the heap view's worker", () => {
  it('fails the query that it dies in, and is replaced for the next', async () => {
    const ports = [];
    const view = new ViewWorker(() => {
      ports.push(spawnNodeWorker(resolve('dist/view-worker.js')));
      return new WorkerConnection(ports.at(-1));
    });
    const ask = () => view.query({ name: 'arena', params: { collection: 0 } });
    try {
      view.open({ file: 'a.heap', text: 'pair(); gc();' }, {});
      const lost = ask();
      ports[0].terminate();
      await assert.rejects(lost, /worker exited/);
      assert.equal((await ask()).status, 'ok');
    } finally {
      view.dispose();
    }
  });
});
