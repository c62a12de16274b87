const show = console.log;
function self() {
  return this;
}
show(self() === globalThis, typeof self.call(1), self.call(null) === global, this === module.exports);
show(
  (function () {
    'use strict';
    return this;
  })(),
  new (class {
    m() {
      return self.call(undefined) === global;
    }
  })().m(),
);

implicit = { made: 'by assignment' };
show(global.implicit, delete implicit, typeof implicit, delete self);
const frozen = Object.freeze({ a: 1 });
frozen.a = frozen.b = 2;
show(frozen, delete frozen.a, ('text'.length = 1), 010);
show(
  (function named() {
    named = 1;
    return typeof named;
  })(),
);

function mapped(a, b, c) {
  a = 'a';
  arguments[1] = 'b';
  arguments[2] = 'not given';
  return [a, b, c, [...arguments], arguments.callee === mapped];
}
function shifted(first) {
  [].shift.call(arguments);
  return () => first;
}
function forwarded(value) {
  (() => value++)();
  return Array.of.apply(null, arguments);
}
show(
  mapped(1, 2),
  shifted(1, 2)(),
  forwarded(1, 5),
  (function (a, a) {
    return a;
  })(1, 2),
);

show(typeof inBlock);
{
  function inBlock() {}
}
if (show) function inIf() {}
let taken = 'kept';
{
  function taken() {}
}
show(typeof inBlock, typeof inIf, taken);
var yield = 1,
  let = 2,
  static = 3,
  arguments = 4;
show(yield, let, static, arguments);
return;
show('unreached');
