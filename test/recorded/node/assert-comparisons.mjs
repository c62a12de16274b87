import assert, { Assert, AssertionError } from 'node:assert';
import strict from 'node:assert/strict';

function attempt(action) {
  try {
    action();
    console.log('passes');
  } catch (error) {
    console.log(error.code, error.operator, error.generatedMessage, error.message);
  }
}

class Point {
  x = 1;
}
const ring = (value) => {
  const node = { value };
  return Object.assign(node, { next: node });
};
const key = Symbol('key');
const pairs = [
  [1, '1'],
  [0, -0],
  [[NaN], [NaN]],
  [new Point(), { x: 1 }],
  [{ a: 1, b: { c: 2, d: 3 } }, { b: { c: 2 } }],
  [
    [1, 2, 3],
    [1, 3],
  ],
  [
    [1, 2, 3],
    [3, 1],
  ],
  [Object.assign([], { 1: 1 }), [undefined, 1]],
  [{ [key]: 1 }, { [key]: 2 }],
  [ring(1), ring(1)],
  [ring(1), ring(2)],
  [new Set([{ a: 1 }, { b: 2 }, 3]), new Set([{ b: 2 }, '3', { a: 1 }])],
  [
    new Map([
      [{ a: 1 }, 1],
      ['b', 2],
    ]),
    new Map([[{ a: 1 }, 1]]),
  ],
  [new Date(0), new Date(1)],
  [/a/g, /a/g],
  [new Error('a', { cause: 1 }), new Error('a')],
  [new Float32Array([0]), new Float32Array([-0])],
  [new Uint8Array([1, 2, 3]).buffer, new Uint8Array([1, 3]).buffer],
  [Object(1), Object(2)],
  [new WeakMap(), new WeakMap()],
  [new Proxy([1], {}), [1]],
];
for (const [actual, expected] of pairs) {
  const verdicts = ['deepEqual', 'deepStrictEqual', 'partialDeepStrictEqual'].map((method) => {
    try {
      return assert[method](actual, expected) ?? 'equal';
    } catch (error) {
      return error instanceof AssertionError ? 'unequal' : error;
    }
  });
  console.log(...verdicts);
}

const numbers = (last) => [0, 1, 2, 3, 4, 5, 6, 7, 8, last];
attempt(() => assert.ok());
attempt(() => assert.ok(0, 'mine'));
attempt(() => assert.ok(0, new RangeError('thrown as it is')));
attempt(() => assert.equal(1, 2));
attempt(() => assert.equal(1));
attempt(() => strict.equal(1, '1'));
attempt(() => strict.equal(0, -0));
attempt(() => strict.equal('the first text', 'the final text'));
attempt(() => strict.equal({ a: 1 }, { a: 1 }));
attempt(() => strict.notEqual('a', 'a'));
attempt(() => strict.deepEqual({ a: 1, b: [1, 2] }, { a: 1, b: [1], c: 3 }, 'mine'));
attempt(() => strict.deepEqual(numbers(1), numbers(2)));
attempt(() => strict.deepEqual(new TypeError('a'), new TypeError('b')));
attempt(() => strict.notDeepEqual([1], [1]));
attempt(() => assert.deepEqual([1], [2]));
attempt(() => assert.notDeepEqual([1], ['1']));
attempt(() => assert.match('abc', /d/));
attempt(() => assert.doesNotMatch('abc', /b/));
attempt(() => assert.match(1, /1/));
attempt(() => assert.ifError(new Error('broken')));
attempt(() => assert.ifError(0));
attempt(() => assert.ifError(null));
attempt(() => assert.fail());
attempt(() => new Assert({ skipPrototype: true }).deepEqual(new Point(), { x: 1 }));

const error = new AssertionError({ actual: 1, expected: 2, operator: '<' });
console.log(
  { ...error },
  String(error),
  error.stack.split('\n')[0],
  strict === assert.strict,
  strict.strict === strict,
);
