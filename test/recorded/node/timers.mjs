import timers from 'node:timers';
import { scheduler, setImmediate, setInterval, setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

console.log(timers.setTimeout === setTimeout, timers.promises.setTimeout === sleep);
console.log(
  await sleep(5, 'slept'),
  await setImmediate('at once'),
  await scheduler.wait(1),
  await promisify(setTimeout)(1, 'promisified'),
);
const report = ({ name, code, cause }) => console.log(name, code, cause);
const controller = new AbortController();
setTimeout(() => controller.abort('stop'), 5);
await sleep(1e6, 'never', { signal: controller.signal }).catch(report);
await sleep(1, 'never', { signal: controller.signal }).catch(report);
await sleep(1, 'never', { ref: 1 }).catch(report);

let ticks = 0;
for await (const value of setInterval(2, 'tick')) if (++ticks === 3) break;
const again = new AbortController();
try {
  for await (const value of setInterval(30, ticks, { signal: again.signal })) again.abort(value);
} catch (error) {
  report(error);
}
setTimeout(() => console.log('disposed of'), 1)[Symbol.dispose]();
sleep(1e6, undefined, { ref: false }).then(() => console.log('the script does not wait for this'));
