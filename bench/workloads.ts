export interface Workload {
  readonly name: string;
  /** Plain ES5, which every peer can run. It leaves its answer in `result`. */
  readonly source: string;
  readonly result: number;
}

/** Allocation-heavy programs. */
export const WORKLOADS: readonly Workload[] = [
  {
    name: 'binary trees',
    source: `
      function tree(depth) { return depth === 0 ? { left: null, right: null } : { left: tree(depth - 1), right: tree(depth - 1) }; }
      function count(node) { return node.left === null ? 1 : 1 + count(node.left) + count(node.right); }
      var kept = tree(14), result = 0;
      for (var i = 0; i < 400; i++) result += count(tree(10));
      result += count(kept);`,
    result: 400 * 2047 + 32767,
  },
  {
    name: 'closures',
    source: `
      function counter(start) { return function (step) { start += step; return start; }; }
      var result = 0;
      for (var i = 0; i < 1000000; i++) { var next = counter(i & 7); next(1); result += next(2); }`,
    result: 6_500_000,
  },
  {
    name: 'lists',
    source: `
      function build(n) { var head = null; for (var i = 0; i < n; i++) head = { value: i, next: head }; return head; }
      function sum(list) { var total = 0; for (; list !== null; list = list.next) total += list.value & 1; return total; }
      var result = 0;
      for (var round = 0; round < 150; round++) result += sum(build(10000));`,
    result: 750_000,
  },
  {
    name: 'Map churn',
    source: `
      var map = new Map(), result = 0;
      for (var i = 0; i < 500000; i++) {
        map.set(i, { id: i });
        if (i >= 1000) { result += map.get(i - 1000).id & 1; map.delete(i - 1000); }
      }`,
    result: 249_500,
  },
  {
    name: 'method calls',
    source: `
      function Point(x, y) { this.x = x; this.y = y; }
      Point.prototype.plus = function (other) { return new Point((this.x + other.x) & 1023, (this.y + other.y) & 1023); };
      var point = new Point(0, 0), step = new Point(1, 3);
      for (var i = 0; i < 1000000; i++) point = point.plus(step);
      var result = point.x + point.y;`,
    result: (1_000_000 & 1023) + (3_000_000 & 1023),
  },
  {
    name: 'strings',
    source: `
      var result = 0;
      for (var round = 0; round < 300; round++) {
        var text = '';
        for (var i = 0; i < 1000; i++) text += 'item ' + i + ',';
        result += text.split(',').length;
      }`,
    result: 300 * 1001,
  },
];
