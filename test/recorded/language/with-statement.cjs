const object = {
  a: 1,
  hidden: 'property',
  self() {
    return this === object;
  },
  [Symbol.unscopables]: { hidden: true },
};
let hidden = 'variable';
let outer = 10;
let later;
with (object) {
  a += outer;
  outer = a++;
  var a = a * 2;
  [a, outer] = [outer, a];
  a ??= 0;
  console.log(a, outer, hidden, self(), self?.(), self``, typeof absent);
  later = () => (typeof b === 'undefined' ? 'no b' : b);
}
console.log(object.a, a, later(), ((object.b = 'b'), later()));

with (object) with ({ b: 'inner' }) console.log(b, delete b, b, delete outer);
with ([1, 2]) console.log(length, typeof keys, join('-'));
with ('text') console.log(length, toUpperCase());

const asked = [];
const proxy = new Proxy({ x: 1 }, { has: (target, key) => (asked.push(key), key in target) });
with (proxy) outer = x;
console.log([...new Set(asked)].sort(), outer);

for (const value of [1, 2, 3]) {
  with ({ value: value * 2 }) {
    if (value === 2) continue;
    if (value === 6) break;
    console.log(value);
  }
}
try {
  with (null);
} catch (error) {
  console.log(error.name);
}

const render = new Function(
  'data',
  'var out = ""; with (data) { out += greeting + ", " + name; } return out;',
);
console.log(render({ greeting: 'Hello', name: 'world' }));
