const attempt = (action) => {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
};

const add = new Function('a', 'b = 2', 'return a + b');
console.log(add(1), add.name, add.length, add, JSON.stringify(String(add)));
console.log(Function()(), JSON.stringify(String(Function())), Function('a,b', '...c', 'return c')(1, 2, 3));
console.log(Function('return this')() === globalThis, Function('"use strict"; return this')());
console.log(Function('return [typeof add, typeof anonymous, typeof require]')());
console.log(Function('a // a comment', 'return a // another')(4), Function('-->\nreturn 5')());
console.log(Function({ toString: () => 'x' }, { toString: () => 'return x * 2' })(21));

const twins = [1, 2].map(() => new Function('this.made = true'));
console.log(twins[0] === twins[1], twins[0].prototype === twins[1].prototype, new twins[0]().made);
const tagged = [1, 2].map(() => new Function('return ((strings) => strings)`a`'));
console.log(tagged[0]() === tagged[0](), tagged[0]() === tagged[1]());

class Callable extends Function {
  twice() {
    return this() * 2;
  }
}
console.log(new Callable('return 4').twice());

const injections = [
  ['/*', '*/) {'],
  ['a) { return 1; }; function b(', ''],
  ['', '}; {'],
  ['', '}); (function () {'],
  ['a = `', '`) {'],
];
for (const parts of injections) {
  try {
    console.log(Function(...parts));
  } catch (error) {
    console.log(error instanceof SyntaxError);
  }
}
attempt(() => Function('return )'));
attempt(() => Function('let a; let a;'));
attempt(() => Function('"use strict"; with ({}) {}'));
attempt(() => Function(Symbol.iterator));
attempt(() => Function('return missing')());

const [Generator, Async, AsyncGenerator] = [function* () {}, async () => {}, async function* () {}].map(
  ({ constructor }) => constructor,
);
console.log([...Generator('n', 'while (n) yield n--')(3)], JSON.stringify(String(AsyncGenerator('a', 'b'))));
(async () => {
  console.log(await new Async('value', 'return 1 + (await value)')(Promise.resolve(1)), Async(''));
  for await (const value of AsyncGenerator('yield await 7')()) console.log(value);
})();
