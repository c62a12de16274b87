const { inspect, format, formatWithOptions } = require('node:util');

const show = (value, options) => console.log(JSON.stringify(inspect(value, options)));
const nested = { z: [1, 'two', null], a: { b: { c: { d: new Map([['k', new Set([1n])]]) } } } };
for (const options of [
  undefined,
  { depth: 0 },
  { depth: null },
  { depth: null, compact: true, breakLength: 30 },
  { compact: false },
  { compact: 1 },
  { breakLength: Infinity, depth: 9, compact: 9 },
  { sorted: true },
  { sorted: (a, b) => b.localeCompare(a), depth: 1 },
  { colors: true, depth: 5 },
  { maxArrayLength: 1, maxStringLength: 1 },
  { stylize: (text, style) => `<${style}>${text}</>`, depth: 1 },
]) {
  show(nested, options);
}
console.log(inspect(nested, false, 0, false), inspect([1], true));
show([1234567, -123456.789012, 12345678n, 1e21, -123], { numericSeparator: true });
show([undefined, true, Symbol('s'), /a/, new Date(0), class A {}, Object(1), new Array(2)], { colors: true });
show(new Proxy({ a: 1 }, {}), { showProxy: true });
show(
  Array.from({ length: 30 }, (_, index) => index),
  { colors: true, compact: 1 },
);

const accessors = {
  get plain() {
    return 1;
  },
  get both() {
    return { a: 1 };
  },
  set both(_) {},
};
for (const getters of [true, 'get', 'set', false]) show(accessors, { getters });

const ring = { name: 'ring' };
ring.self = ring;
show(ring, { compact: true });
show(ring, { colors: true });

class Box {
  constructor(value) {
    this.value = value;
  }

  [inspect.custom](depth, options, inspectInside) {
    if (depth < 0) return options.stylize('[Box]', 'special');
    const inner = inspectInside(this.value, { ...options, depth: options.depth === null ? null : depth - 1 });
    return `${options.stylize('Box', 'special')}<${inner}>${options.suffix ?? ''}`;
  }
}
const boxes = { box: new Box(new Box(new Box(1))) };
for (const options of [{}, { colors: true }, { depth: null, suffix: '!' }, { customInspect: false }])
  show(boxes, options);
console.log({ [inspect.custom]: (depth, options) => ({ depth, keys: Object.keys(options).join() }) });
console.log(inspect.custom === Symbol.for('nodejs.util.inspect.custom'));

class Bytes extends Uint8Array {
  [inspect.custom]() {
    return `<Bytes ${this.length}>`;
  }
}
console.log(new Bytes(3), [new Bytes(1)]);

console.log(
  format(
    '%s|%d|%i|%f|%j|%O|%c|%%|%s',
    'a',
    '0x10',
    2.7,
    '1.5px',
    { a: [1] },
    [1],
    'css',
    new Uint8Array(2),
    'rest',
    {},
  ),
);
console.log(format(), format('%%'), format('%s'), format(1, 'a'), format('%s', { toString: () => 'own' }));
console.log(
  JSON.stringify(formatWithOptions({ colors: true, numericSeparator: true }, '%d %O', 1e6, 1e6, 5)),
);
console.dir(nested, { depth: 0, sorted: true });

console.log(inspect.defaultOptions, inspect.colors.red, inspect.colors.grey, inspect.styles.number);
inspect.defaultOptions.depth = 0;
console.log(nested);
inspect.defaultOptions = { depth: 1, compact: false };
console.log(nested);
inspect.colors.mine = [95, 39];
inspect.styles.number = 'mine';
show(1, { colors: true });
