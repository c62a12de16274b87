const resource = (name, fails) => ({
  [Symbol.dispose]() {
    console.log('dispose', name);
    if (fails) throw new Error(name);
  },
});
const asyncResource = (name, fails) => ({
  async [Symbol.asyncDispose]() {
    await null;
    console.log('async dispose', name);
    if (fails) throw new Error(name);
  },
});
const describe = (error) =>
  error instanceof SuppressedError
    ? `(${describe(error.error)} over ${describe(error.suppressed)})`
    : error.message;

using last = resource('module');

function returns() {
  using a = resource('a'),
    nothing = null,
    b = resource('b');
  return 'returned';
}
console.log(returns());

try {
  using a = resource('a', true);
  using b = resource('b', true);
  throw new Error('body');
} catch (error) {
  console.log(describe(error), error.message, Object.keys(error));
}
for (const value of [1, {}]) {
  try {
    using first = resource('before a bad one');
    using bad = value;
  } catch (error) {
    console.log(error.name, error.message);
  }
}

for (using each of [resource(1), resource(2), resource(3)]) {
  if (each) continue;
}
outer: for (using once = resource('for'); ;) {
  for (using each of [resource('inner'), resource('never')]) break outer;
}

function* holds() {
  using held = resource('generator');
  yield 1;
  yield 2;
}
const [first] = holds();

try {
  await using a = asyncResource('a', true);
  using b = resource('b');
  await using c = resource('c', true);
} catch (error) {
  console.log(describe(error));
}
for await (await using each of [asyncResource(1), asyncResource(2)]) console.log('round');

/** How many turns of the job queue the function takes. */
async function ticksOf(action) {
  let isDone = false;
  action().then(() => (isDone = true));
  let ticks = 0;
  for (; !isDone; ticks++) await null;
  return ticks;
}
const quiet = { [Symbol.asyncDispose]() {} };
console.log(
  await ticksOf(async () => {
    if (first) return;
    await using unreached = null;
  }),
  await ticksOf(async () => {
    await using a = null,
      b = undefined;
  }),
  await ticksOf(async () => {
    await using a = quiet,
      b = null,
      c = quiet;
  }),
);

{
  using stack = new DisposableStack();
  stack.use(resource('used'));
  stack.adopt('adopted', (value) => console.log(value));
  using moved = stack.move();
  moved.defer(() => console.log('deferred'));
  console.log(stack.disposed, moved.disposed, moved, Reflect.ownKeys(moved));
  try {
    stack.defer(() => {});
  } catch (error) {
    console.log(error.name, error.message);
  }
}
const stack = new AsyncDisposableStack();
stack.use(asyncResource('x', true));
stack.defer(() => Promise.reject(new Error('y')));
console.log(await stack.disposeAsync().catch(describe), await stack.disposeAsync(), stack.disposed);
