import EventEmitter, { errorMonitor, getEventListeners, on, once, addAbortListener } from 'node:events';
import * as events from 'events';

const attempt = (work) => {
  try {
    console.log(work());
  } catch (error) {
    console.log(error.name, error.code, error.message);
  }
};

const bus = new EventEmitter();
const log =
  (name) =>
  (...values) =>
    console.log(name, ...values);
const [a, b] = [log('a'), log('b')];
bus.on('newListener', (name, listener) => console.log('new', name, listener === a));
bus.on('removeListener', (name, listener) => console.log('gone', name, listener === a));
bus.on('x', a).prependListener('x', b).once('x', a);
console.log(
  bus.listenerCount('x'),
  bus.listenerCount('x', a),
  bus.listeners('x')[2] === a,
  bus.rawListeners('x')[2].listener === a,
);
console.log(bus.emit('x', 1, 2), bus.emit('x'), bus.emit('y'), bus.eventNames());
bus.removeAllListeners();
console.log(bus._eventsCount, events.default === EventEmitter, events.EventEmitter === EventEmitter);

bus.on('x', function () {
  console.log(this === bus);
  bus.off('x', b).on('x', a);
});
bus.on('x', b).emit('x', 'during');

bus.on(errorMonitor, log('monitor'));
attempt(() => bus.emit('error', 'plain'));
attempt(() => bus.emit('error', { a: 1 }));
attempt(() => bus.on('x', 5));
attempt(() => bus.setMaxListeners(-1));

function Old() {
  EventEmitter.call(this);
}
Object.setPrototypeOf(Old.prototype, EventEmitter.prototype);
const mixed = Object.assign({}, EventEmitter.prototype);
for (const each of [new Old(), mixed, Object.create(EventEmitter.prototype)])
  each.on('e', a).emit('e', Object.keys(each).includes('_events'));

process.on('warning', ({ name, message, count }) => console.log(name, count, message));
const crowded = new (class Room extends EventEmitter {})();
for (let i = 0; i < 13; i++) crowded.on('join', a);

const careful = new EventEmitter({ captureRejections: true });
careful.on('job', async () => Promise.reject(new Error('late'))).emit('job');
console.log((await once(careful, 'error'))[0].message);

setTimeout(() => bus.emit('ready', 1, 2));
console.log(await once(bus, 'ready'), getEventListeners(bus, 'error').length);
setTimeout(() => careful.emit('error', new Error('failed')));
await once(careful, 'never').catch((error) => console.log(error.message, careful.listenerCount('never')));
const controller = new AbortController();
addAbortListener(controller.signal, (event) => console.log(event.type));
setTimeout(() => controller.abort('enough'));
await once(bus, 'never', { signal: controller.signal }).catch(({ name, code, cause }) =>
  console.log(name, code, cause),
);

setTimeout(() => ['tick', 'tick', 'end', 'tick'].forEach((name, index) => bus.emit(name, index)));
for await (const values of on(bus, 'tick', { close: ['end'] })) console.log(values);
const target = new EventTarget();
setTimeout(() => target.dispatchEvent(new Event('go')));
console.log((await once(target, 'go'))[0].type, getEventListeners(target, 'go'), bus.listenerCount('tick'));
