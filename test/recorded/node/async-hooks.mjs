import { AsyncLocalStorage, AsyncResource, executionAsyncId } from 'node:async_hooks';
import { EventEmitter, EventEmitterAsyncResource } from 'node:events';

const [request, user] = [new AsyncLocalStorage(), new AsyncLocalStorage({ defaultValue: 'nobody' })];
const say = (where) => console.log(where, request.getStore(), user.getStore());
const bus = new EventEmitter();
let release, snapshot, tied;
const gate = new Promise((resolve) => (release = resolve));

async function* pages() {
  await gate;
  yield say('generator');
}

async function handle(delay) {
  process.nextTick(say, 'tick');
  queueMicrotask(() => say('job'));
  gate.then(() => say('then'));
  bus
    .on('plain', () => say('listener'))
    .on(
      'bound',
      AsyncResource.bind(() => say('bound')),
    );
  await { then: (resolve) => resolve(say('thenable')) };
  for await (const _ of pages()) say('loop');
  await new Promise((resolve) => setTimeout(() => resolve(say('timer')), delay));
  await new Promise((resolve) => setImmediate(() => resolve(say('immediate'))));
  request.exit(() => say('exit'));
  snapshot = AsyncLocalStorage.snapshot();
  tied = new EventEmitterAsyncResource({ name: 'Tied' });
}

const both = [request.run(1, handle, 5), user.run('ann', () => request.run(2, handle, 60))];
say('outside');
request.run('other', release);
await Promise.all(both);
say('after');
bus.emit('plain');
bus.emit('bound');
snapshot(say, 'snapshot');
tied.on('e', say).emit('e', 'tied');
try {
  request.run(3, () => {
    throw new Error('out');
  });
} catch {
  say('caught');
}
setTimeout(() => {
  request.enterWith(4);
  Promise.resolve('entered').then(say);
});
setTimeout(say, 30, 'next timer');
const resource = new AsyncResource('Job');
console.log(
  resource.runInAsyncScope(
    function (n) {
      return [this, n, executionAsyncId() === resource.asyncId()];
    },
    'self',
    1,
  ),
);
