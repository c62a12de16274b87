import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import type { RunBatch } from '../../../src/extension/run/run-batch';
import { Runner } from '../../../src/extension/run/runner';
import { WorkerConnection } from '../../../src/extension/worker/connection';
import { spawnNodeWorker } from '../../../src/extension/worker/node-port';
import type { WorkerPort } from '../../../src/extension/worker/port';
import { serve } from '../../../src/extension/worker/serve';

describe('running a script in a worker', () => {
  let ports: WorkerPort[];
  let runner: Runner;

  beforeEach(() => {
    ports = [];
    runner = new Runner(() => {
      ports.push(spawnNodeWorker(resolve('dist/run-worker.js')));
      return new WorkerConnection(ports.at(-1)!);
    });
  });
  afterEach(() => runner.dispose());

  async function run(text: string, settings = {}, onBatch = (_run: AbortController) => {}) {
    const controller = new AbortController();
    const batches: RunBatch[] = [];
    const hear = (batch: RunBatch) => {
      batches.push(batch);
      onBatch(controller);
    };
    const outcome = await runner.run({ file: 'a.heap', text }, { settings }, hear, controller.signal);
    return { outcome, batches, output: batches.map((batch) => batch.output).join('') };
  }

  it('streams the output and the collections that the result has', async () => {
    const { outcome, batches, output } = await run('for (let i = 0; i < 3; i++) { pair(); print(gc()); }');
    assert.ok(outcome.kind === 'finished');
    assert.equal(output, '1\n1\n1\n');
    assert.equal(outcome.result.collections.length, 4);
    assert.deepEqual(
      batches.flatMap((batch) => batch.collections),
      outcome.result.collections,
    );
  });

  it('reports a collection while the script still runs, and cancels an endless loop', async () => {
    const { outcome, batches } = await run('gc(); while (true) {}', { maxSteps: 0 }, (run) => run.abort());
    assert.deepEqual(outcome, { kind: 'cancelled' });
    assert.deepEqual(
      batches.map((batch) => batch.collections.length),
      [1],
    );
  });

  it('sends all that the script gave before its findings are confirmed, which can be cancelled', async () => {
    const leak = `const kept = [];
      for (let round = 0; round < 8; round++) { for (let i = 0; i < 1e5; i++); kept.push({}, {}); gc(); }
      print('end');`;
    const controller = new AbortController();
    const batches: RunBatch[] = [];
    const hear = (batch: RunBatch) => void (batches.push(batch) && batch.hasEnded && controller.abort());
    const outcome = await runner.run({ file: 'a.heap', text: leak }, {}, hear, controller.signal);
    assert.deepEqual(outcome, { kind: 'cancelled' });
    assert.equal(batches.map(({ output }) => output).join(''), 'end\n');
    assert.equal(batches.flatMap(({ collections }) => collections).length, 9);
  });

  it('cuts endless output, and says so once', async () => {
    const { outcome, output } = await run('while (true) print("123456789");', {
      maxSteps: 1e6,
      maxOutput: 1000,
    });
    assert.ok(outcome.kind === 'finished' && outcome.result.failed);
    assert.match(output, /^(123456789\n){100}\n\[Output cut after 1,000 characters\. [^\n]*\]\n$/);
  });

  it('bounds the collections in a batch', async () => {
    const { outcome, batches } = await run('for (let i = 0; i < 10000; i++) gc();');
    assert.ok(outcome.kind === 'finished');
    assert.equal(outcome.result.collections.length, 10_001);
    assert.ok(batches.every((batch) => batch.collections.length <= 2000));
    batches
      .flatMap((batch) => batch.collections)
      .forEach((record, index) => assert.equal(record.index, index));
  });

  it('compares the collectors, says which is under way, and can be cancelled', async () => {
    const script = (text: string) => ({ file: 'a.heap', text });
    const cycle = script('let a = pair(); a.left = a; a = null; for (let i = 0; i < 1e6; i++);');
    const heard: string[] = [];
    const outcome = await runner.compare(cycle, {}, (name) => heard.push(name), new AbortController().signal);
    assert.ok(outcome.kind === 'finished');
    assert.deepEqual(
      heard,
      outcome.rows.map(({ collector }) => collector),
    );
    assert.deepEqual(
      outcome.rows.filter((row) => row.leakedObjects > 0).map((row) => row.collector),
      ['refcount'],
    );

    const endless = new AbortController();
    const layers = { settings: { maxSteps: 0 } };
    const cancelled = await runner.compare(
      script('for (;;);'),
      layers,
      () => endless.abort(),
      endless.signal,
    );
    assert.deepEqual(cancelled, { kind: 'cancelled' });
  });

  it('reports a worker that dies, and runs the next script', async () => {
    const { outcome } = await run('while (true) {}', { maxSteps: 0 }, () => ports[0].terminate());
    assert.ok(outcome.kind === 'crashed');
    assert.match(outcome.reason, /worker exited/);
    assert.equal((await run('print("again")')).output, 'again\n');
  });

  it('puts into words an array that the host refused a worker', async () => {
    runner.dispose();
    const { port1, port2 } = new MessageChannel();
    const portOf = (port) => ({
      post: (message) => port.postMessage(message),
      onMessage: (listener) => port.on('message', listener),
      onDeath: () => {},
      terminate: () => port.close(),
    });
    serve(portOf(port2), () => ({ warmUp() {}, run: () => new ArrayBuffer(2 ** 50) }));
    runner = new Runner(() => new WorkerConnection(portOf(port1)));
    const { outcome } = await run('print(1);');
    assert.ok(outcome.kind === 'crashed');
    assert.match(outcome.reason, /^This machine ran out of memory\. .*heapscript\.heapSize/);
  });

  it('reports a worker that runs out of memory, and runs the next script', async () => {
    runner.dispose();
    const limits = [{ maxOldGenerationSizeMb: 24 }];
    runner = new Runner(
      () => new WorkerConnection(spawnNodeWorker(resolve('dist/run-worker.js'), limits.pop())),
    );
    const { outcome } = await run(
      'const all = []; for (let i = 0; ; i++) all.push(label({}, `${i}`.repeat(40)));',
    );
    assert.ok(outcome.kind === 'crashed');
    assert.match(outcome.reason, /ran out of memory.*heapscript\.heapSize/);
    assert.equal((await run('print("again")')).output, 'again\n');
  });

  it('replaces a spare worker that died while it waited', async () => {
    await new Promise((died) => {
      ports[0].onDeath(died);
      ports[0].terminate();
    });
    assert.equal((await run('print("fine")')).output, 'fine\n');
  });
});
