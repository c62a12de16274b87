const _ = require('lodash');

const people = _.times(60, (i) => ({
  id: i,
  name: `person ${i}`,
  age: 20 + ((i * 7) % 40),
  team: ['red', 'green', 'blue'][i % 3],
}));
console.log(_.mapValues(_.groupBy(people, 'team'), (team) => _.round(_.meanBy(team, 'age'), 2)));
console.log(
  _(people)
    .filter((each) => each.age > 50)
    .orderBy(['age', 'id'], ['desc', 'asc'])
    .map('name')
    .take(4)
    .value(),
);

const nested = { list: [{ at: new Date(0) }], lookup: new Map([['a', new Set([1])]]), pattern: /a+/g };
const copy = _.cloneDeep(nested);
console.log(copy, _.isEqual(copy, nested), copy.lookup === nested.lookup);
console.log(_.merge({ a: [{ b: 1 }] }, { a: [{ c: 2 }] }), _.get(_.set({}, 'x[0].y', 5), 'x[0].y'));
console.log(
  _.camelCase('Déjà vu again'),
  _.kebabCase('XMLHttpRequest'),
  _.truncate('a long sentence to cut', { length: 12 }),
);

const fibonacci = _.memoize((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
console.log(fibonacci(60), _.curry((a, b, c) => a + b * c)(1)(2, 3));
for (let round = 0; round < 30; round++)
  _.uniqBy(
    _.flatMap(_.cloneDeep(people), (each) => [each, each]),
    'id',
  );

const save = _.debounce((text) => console.log('saved', text), 5);
['a', 'ab', 'abc'].forEach((text) => save(text));
