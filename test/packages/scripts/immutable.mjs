import Immutable from 'immutable';

const { List, Map, OrderedSet, Range, Record, fromJS, is } = Immutable;

let stock = Map();
for (let i = 0; i < 600; i++) stock = stock.update(`item ${i % 150}`, 0, (count) => count + i);
console.log(
  stock.size,
  stock.get('item 7'),
  stock
    .filter((count) => count > 1480)
    .keySeq()
    .sort()
    .toArray(),
);

const before = fromJS({ user: { tags: ['a', 'b'] } });
const after = before.updateIn(['user', 'tags'], (tags) => tags.push('c'));
console.log(before.toJS(), JSON.stringify(after), is(before, after.deleteIn(['user', 'tags', 2])));

const Point = Record({ x: 0, y: 0 }, 'Point');
console.log(String(Point({ x: 3 })), OrderedSet([Point(), Point({ x: 0 }), Point({ y: 1 })]).size);
console.log([
  ...Range(1, Infinity)
    .map((n) => n * n)
    .filter((n) => n % 3)
    .take(5),
]);
console.log(
  List(Range(0, 2000))
    .splice(10, 1980)
    .groupBy((n) => n % 2)
    .toJS(),
);
