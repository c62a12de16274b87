var frozen = Object.freeze({
    a: 1,
    get g() {
      return 1;
    },
  }),
  list = Object.seal([1, 2]);
console.log(
  (frozen.a = 2),
  (frozen.b = 3),
  (frozen.g = 4),
  frozen.a++,
  delete frozen.a,
  frozen,
  ('ab'[0] = 'x'),
  ((1).x = 2),
  delete 'ab'.length,
);
console.log((list.length = 0), (list[5] = 1), delete list[0], list, (globalThis.NaN = 1));
var refusing = new Proxy({}, { set: function () {}, deleteProperty: function () {} });
console.log((refusing.a = 1), delete refusing.a, (new Proxy(frozen, {}).a = 5), delete new Uint8Array(1)[0]);
console.log(
  {
    __proto__: frozen,
    m() {
      return (super.a = 7);
    },
  }.m(),
);
function idle() {}
idle.caller = 1;
console.log(idle.caller, idle.arguments);
try {
  Object.assign(frozen, { a: 2 });
} catch (error) {
  console.log(error.name);
}
try {
  (function () {
    'use strict';
  }).caller;
} catch (error) {
  console.log(error.name);
}
