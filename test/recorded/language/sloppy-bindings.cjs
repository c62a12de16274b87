try {
  throw 0;
} catch (f) {
  {
    function f() {}
  }
  console.log(typeof f);
}
try {
  throw {};
} catch ({ g }) {
  {
    function g() {}
  }
}
console.log(typeof f, typeof g);

for (var k = (5) in {});
for (var named = (function () {}) in {});
for (var last = (console.log('first'), 0) in (console.log('second'), { key: 1 }));
console.log(k, named.name, last);

const changes = {
  value: (all) => Object.defineProperty(all, 0, { value: 2 }),
  readOnly: (all) => Object.defineProperty(all, 0, { value: 2, writable: false }),
  writableAgain(all) {
    Object.defineProperty(all, 0, { writable: false });
    Object.defineProperty(all, 0, { value: 2, writable: true });
  },
  hidden: (all) => Object.defineProperty(all, 0, { value: 2, enumerable: false }),
  getter: (all) => ((all[0] = 2), Object.defineProperty(all, 0, { get: () => 'got' })),
  deleted: (all) => ((all[0] = 2), delete all[0]),
  replaced: (all) => (delete all[0], (all[0] = 2)),
  frozen: (all) => ((all[0] = 2), Object.freeze(all)),
  sealed: (all) => (Object.seal(all), (all[0] = 2)),
};
function observe(a, change) {
  change(arguments);
  const before = a;
  a = { later: true };
  return [before, a, arguments[0]];
}
for (const name in changes) console.log(name, observe(1, changes[name]));

function destructures(a, b) {
  [arguments[0]] = ['element'];
  (() => ({ b } = { b: 'parameter' }))();
  return [a, arguments[1]];
}
function hoists(a) {
  function a() {}
  return typeof arguments[0];
}
function hides(a = 0) {
  var arguments;
  return arguments.length;
}
console.log(destructures(1, 2), hoists(1), hides(1, 2));
