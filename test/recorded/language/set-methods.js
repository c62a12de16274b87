function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

const METHODS =
  'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'.split(' ');
const set = new Set([3, 'a', 1, NaN]);
const shown = (result) => (result instanceof Set ? `{${[...result]}}` : result);
for (const other of [new Set(), new Set([1, 3]), new Set([9, NaN, 1, 'a', 3]), new Map([[-0, 'x']]), set]) {
  console.log(METHODS.map((name) => shown(set[name](other))).join(' '));
}

for (const size of [2, Infinity]) {
  for (const name of METHODS) {
    const calls = [];
    const setLike = {
      size,
      has: (key) => (calls.push(`has ${key}`), key === 1),
      *keys() {
        try {
          for (const key of [1, 7, 1]) yield (calls.push(`key ${key}`), key);
        } finally {
          calls.push('end');
        }
      },
    };
    console.log(name, shown(set[name](setLike)), calls.join());
  }
}

class Tags extends Set {}
const copy = new Tags([1]).union(new Set());
console.log(copy, copy.add(2).size, new Set().union(new Set()).add(1));
for (const other of [
  1,
  [1],
  { size: -1 },
  { size: 1 },
  { size: 1, has() {} },
  { size: 1, has() {}, keys() {} },
])
  attempt(() => set.union(other));
attempt(() => set.union.call([], set));

console.log(Object.groupBy([1, 2, 3, 4], (n, i) => (i < 3 ? n % 2 : '__proto__')));
console.log(Map.groupBy('abca', (letter) => (letter === 'a' ? -0 : set.size)));
[() => Object.groupBy(null), () => Map.groupBy([], 1), () => Map.groupBy(1, String)].forEach(attempt);
