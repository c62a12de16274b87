const outcome = (promise) =>
  promise.then(JSON.stringify, (error) => `${error.name}: ${error.message}`).then(console.log);
const fail = () => {
  throw new RangeError('failed');
};
function* closing(...values) {
  try {
    yield* values;
  } finally {
    console.log('closed');
  }
}
async function* slowly(...values) {
  for (const value of values) yield await value;
}

async function main() {
  const resolvers = Promise.withResolvers();
  console.log(Object.keys(resolvers));
  setTimeout(resolvers.resolve, 1, 'later');
  await outcome(resolvers.promise);

  class Task extends Promise {}
  console.log(Task.withResolvers().promise instanceof Task, Task.try(() => {}) instanceof Task);
  const tried = Promise.try((a, b) => (console.log('called at once'), a + b), 1, 2);
  console.log('returned');
  await outcome(tried);
  await outcome(Promise.try(fail));
  await outcome(Promise.try(async () => fail()));

  await outcome(Array.fromAsync(slowly(1, 2), async (x, i) => x * 10 + i));
  await outcome(Array.fromAsync([Promise.resolve('a'), 'b']));
  await outcome(Array.fromAsync({ length: 2, 0: Promise.resolve('like') }));
  await outcome(Array.fromAsync(closing(1, 2), fail));
  await outcome(Array.fromAsync(closing(1, { then: fail }, 3)));
  await outcome(Array.fromAsync([], 1));
  class List extends Array {}
  console.log(await List.fromAsync('ab'));

  let ticks = 0;
  const tick = () => ticks++ < 20 && queueMicrotask(tick);
  tick();
  await Array.fromAsync([1, 2]);
  console.log('ticks', ticks);

  const delegating = (async function* () {
    yield* [1, 2];
  })();
  await delegating.next();
  await outcome(delegating.throw(new Error('thrown in')));

  const generator = slowly(1, 2);
  await generator.next();
  console.log(await generator[Symbol.asyncDispose](), await generator.next());
}
main();
