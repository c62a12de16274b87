import { AsyncLocalStorage } from 'node:async_hooks';
import diagnostics from 'node:diagnostics_channel';
import { performance as imported, PerformanceObserver } from 'node:perf_hooks';

const channel = diagnostics.channel('orders');
const listener = (message, name) => console.log(name, message);
console.log(
  channel === diagnostics.channel('orders'),
  channel.hasSubscribers,
  channel instanceof diagnostics.Channel,
);
diagnostics.subscribe('orders', listener);
channel.publish({ id: 1 });
const storage = new AsyncLocalStorage();
channel.bindStore(storage, ({ id }) => id * 2);
console.log(channel.runStores({ id: 2 }, () => storage.getStore()));
console.log(
  channel.unsubscribe(listener),
  channel.unsubscribe(listener),
  channel.unbindStore(storage),
  diagnostics.hasSubscribers('orders'),
);

const tracing = diagnostics.tracingChannel('work');
const stages = ['start', 'end', 'asyncStart', 'asyncEnd', 'error'];
tracing.subscribe(Object.fromEntries(stages.map((stage) => [stage, listener])));
console.log(tracing.traceSync((n) => n + 1, {}, null, 1));
await tracing.tracePromise(() => Promise.reject('no'), {}).catch(console.log);
await new Promise((resolve) =>
  tracing.traceCallback((done) => setTimeout(done, 1, null, 5), 0, {}, null, resolve),
);

const observed = new Promise((resolve) => {
  new PerformanceObserver((list, observer) => {
    observer.disconnect();
    resolve(
      list
        .getEntries()
        .map(({ name, entryType }) => `${entryType} ${name}`)
        .sort(),
    );
  }).observe({ entryTypes: ['mark', 'function'] });
});
performance.mark('a', { startTime: 1, detail: { step: 1 } });
performance.mark('b', { startTime: 4 });
performance.timerify(function timed() {})();
console.log(
  imported === performance,
  performance.measure('a to b', 'a', 'b').duration,
  performance.measure('m', { start: 'a', duration: 9 }).duration,
);
console.log(performance.getEntriesByName('a')[0].toJSON(), performance.getEntriesByType('measure').length);
performance.clearMarks('a');
performance.clearMeasures();
try {
  performance.measure('gone', 'a');
} catch (error) {
  console.log(error.name, error.message);
}
setTimeout(() => {}, 20);
console.log(
  performance.getEntries().map(({ name }) => name),
  await observed,
);
