export interface Workload {
  readonly name: string;
  /** Plain ES5 but for `Map`. It leaves its answer in `result`. A size of `FULL_SIZE` takes well under a second. */
  source(size: number): string;
  result(size: number): number;
}

export const FULL_SIZE = 100;

/** Allocation-heavy programs. */
export const WORKLOADS: readonly Workload[] = [
  {
    name: 'binary trees',
    source: (size) => `
      function tree(depth) { return depth === 0 ? { left: null, right: null } : { left: tree(depth - 1), right: tree(depth - 1) }; }
      function count(node) { return node.left === null ? 1 : 1 + count(node.left) + count(node.right); }
      var kept = tree(${size < FULL_SIZE ? 10 : 14}), result = 0;
      for (var i = 0; i < ${4 * size}; i++) result += count(tree(10));
      result += count(kept);`,
    result: (size) => 4 * size * 2047 + (size < FULL_SIZE ? 2047 : 32767),
  },
  {
    name: 'closures',
    source: (size) => `
      function counter(start) { return function (step) { start += step; return start; }; }
      var result = 0;
      for (var i = 0; i < ${10_000 * size}; i++) { var next = counter(i & 7); next(1); result += next(2); }`,
    result: (size) => 65_000 * size,
  },
  {
    name: 'lists',
    source: (size) => `
      function build(n) { var head = null; for (var i = 0; i < n; i++) head = { value: i, next: head }; return head; }
      function sum(list) { var total = 0; for (; list !== null; list = list.next) total += list.value & 1; return total; }
      var result = 0;
      for (var round = 0; round < ${1.5 * size}; round++) result += sum(build(10000));`,
    result: (size) => 7500 * size,
  },
  {
    name: 'Map churn',
    source: (size) => `
      var map = new Map(), result = 0;
      for (var i = 0; i < ${5000 * size}; i++) {
        map.set(i, { id: i });
        if (i >= 1000) { result += map.get(i - 1000).id & 1; map.delete(i - 1000); }
      }`,
    result: (size) => (5000 * size - 1000) / 2,
  },
  {
    name: 'method calls',
    source: (size) => `
      function Point(x, y) { this.x = x; this.y = y; }
      Point.prototype.plus = function (other) { return new Point((this.x + other.x) & 1023, (this.y + other.y) & 1023); };
      var point = new Point(0, 0), step = new Point(1, 3);
      for (var i = 0; i < ${10_000 * size}; i++) point = point.plus(step);
      var result = point.x + point.y;`,
    result: (size) => ((10_000 * size) & 1023) + ((30_000 * size) & 1023),
  },
  {
    name: 'strings',
    source: (size) => `
      var result = 0;
      for (var round = 0; round < ${3 * size}; round++) {
        var text = '';
        for (var i = 0; i < 1000; i++) text += 'item ' + i + ',';
        result += text.split(',').length;
      }`,
    result: (size) => 3 * size * 1001,
  },
];
