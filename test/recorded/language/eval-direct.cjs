const nameOfError = (action) => {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
};

let top = 'top';
function sees(parameter) {
  const local = 'local';
  {
    let inner = 'inner';
    eval('inner += "!"; parameter += "?"');
    return eval('[top, parameter, local, inner, this.own, arguments[0], new.target, typeof require]');
  }
}
console.log(sees.call({ own: 'own' }, 'parameter'));

function declares() {
  const read = () => top;
  const before = read();
  eval('var top = "shadow"; function made() { return this === globalThis; }');
  return [before, read(), made(), delete top, read(), eval('eval("var deep = 3"); deep'), deep];
}
console.log(declares(), top, typeof made);

console.log(
  (function () {
    'use strict';
    eval('var kept = 1');
    return typeof kept;
  })(),
  nameOfError(() => {
    let clash;
    eval('var clash');
  }),
  nameOfError(() => eval('nameOfError = 1')),
  nameOfError(() => eval('new.target; return')),
);

const counters = [];
for (let i = 0; i < 3; i++) counters.push(eval('() => i'));
console.log(counters.map((counter) => counter()));

class Base {
  greet() {
    return 'hello';
  }
}
class Derived extends Base {
  #secret = 'secret';
  field = nameOfError(() => eval('arguments'));
  greet() {
    return [eval('super.greet() + " " + this.#secret'), nameOfError(() => eval('this.#other')), this.field];
  }
}
console.log(new Derived().greet());

function* resumes(step) {
  let total = 0;
  while (total < 5) yield eval('total += step');
}
console.log([...resumes(2)]);
console.log(
  ((eval) => eval('1 + 1'))((text) => `not run: ${text}`),
  eval?.('typeof counters'),
  eval(...['2']),
);
