import anonymous, { count, increment as bump } from './counter.mjs';
import * as all from './barrel.mjs';
import './early.mjs';
import { late } from './late.mjs';
import legacy, { named } from './legacy.cjs';
import { value } from './waits.mjs';

export function hoisted() {
  return late();
}

bump();
console.log(count, all.count, all.inner.count, anonymous.name, value, this, typeof require);
console.log(Object.keys(all), all.named, legacy, named, all[Symbol.toStringTag]);
for (const attempt of [() => (all.count = 1), () => delete all.count, () => (count = 2)]) {
  try {
    attempt();
  } catch (error) {
    console.log(error.name);
  }
}
console.log((await import('./barrel.mjs')) === all, import.meta.url.endsWith('/main.mjs'));
const failures = [];
for (const name of ['./fails.mjs', './fails.mjs', './absent.mjs', './unlinked.mjs']) {
  await import(name).catch((error) => failures.push(error));
}
console.log(failures[0] === failures[1], failures[2].code, failures[3].message);
process.nextTick(() => console.log('tick'));
queueMicrotask(() => console.log('job'));
