function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

const log = [];
const traced = (name, count = Infinity) => {
  let n = 0;
  return {
    __proto__: Iterator.prototype,
    next: () => (log.push(`${name}${n}`), { value: n, done: n++ >= count }),
    return: () => (log.push(`close ${name}`), {}),
  };
};
const fail = () => {
  throw new Error('from the callback');
};

const odds = traced('a').filter((x) => x % 2);
for (const action of [
  () =>
    odds
      .map((x, i) => `${x}@${i}`)
      .drop(1)
      .take(2)
      .toArray(),
  () => [...traced('a', 2).flatMap((x) => traced(`b${x}.`, 1))],
  () => traced('a').take(0).next(),
  () => traced('a', 1).drop(Infinity).next(),
  () => traced('a', 4).reduce((sum, x, i) => sum + x * i),
  () => traced('a', 0).reduce(fail, 'start'),
  () => traced('a', 0).reduce(fail),
  () => traced('a').some((x) => x === 1),
  () => traced('a').every((x) => x < 1),
  () => traced('a').find((x) => x === 2),
  () => traced('a', 2).forEach((x, i) => log.push(x + i)),
  () => traced('a').forEach(fail),
  () => traced('a').map(fail).next(),
  () => traced('a').map(fail).return(),
  () => traced('a').map(1),
  () => traced('a').take(-1),
  () => traced('a').drop(),
  () =>
    traced('a')
      .flatMap(() => 'text')
      .next(),
  () => {
    const [first] = traced('a').flatMap(() => traced('b'));
    return first;
  },
  () => {
    const helper = traced('a').map(() => helper.next());
    attempt(() => helper.next());
    return helper.next();
  },
]) {
  attempt(action);
  console.log('  ', log.splice(0).join());
}

function* letters() {
  try {
    yield* 'abc';
  } finally {
    console.log('generator closed');
  }
}
console.log(letters().take(2).toArray());
console.log(
  new Map([[1, 'x']])
    .entries()
    .flatMap((entry) => entry)
    .toArray(),
);
console.log(
  'a1b2'
    .matchAll(/\d/g)
    .map(([digit]) => +digit)
    .toArray(),
);
console.log(
  [].values
    .call({
      length: 1,
      get 0() {
        return 'getter';
      },
    })
    .drop(0)
    .toArray(),
);

const bare = Iterator.from({ next: () => ({ value: 7 }) });
console.log(bare.take(2).toArray(), bare.return(), Iterator.from(odds) === odds, [...Iterator.from('hi')]);
class Countdown extends Iterator {
  left = 3;
  next() {
    return { value: this.left, done: this.left-- === 0 };
  }
}
console.log(new Countdown().toArray(), letters() instanceof Iterator, String(odds), String(bare));
[() => new Iterator(), () => Iterator.from(1), () => odds.next.call({}), () => bare.next.call({})].forEach(
  attempt,
);

// Older code builds on the prototype by assigning to what are now accessors.
const heir = Object.create(Iterator.prototype);
heir.constructor = Countdown;
heir[Symbol.toStringTag] = 'Heir';
console.log(Reflect.ownKeys(heir), String(heir));
attempt(() => (Iterator.prototype.constructor = null));

traced('a')[Symbol.dispose]();
console.log(log.splice(0));
