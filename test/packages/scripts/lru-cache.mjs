import { LRUCache } from 'lru-cache';

const evicted = {};
const cache = new LRUCache({
  max: 20,
  maxSize: 150,
  sizeCalculation: ({ text }) => text.length,
  dispose: (_value, _key, reason) => (evicted[reason] = (evicted[reason] ?? 0) + 1),
});
for (let i = 0; i < 1500; i++) {
  cache.set(`key ${(i * 7) % 45}`, { text: 'x'.repeat(1 + (i % 12)) });
  cache.get('key 0');
}
console.log(cache.size, cache.calculatedSize, evicted, [...cache.keys()].slice(0, 5));

let computed = 0;
const squares = new LRUCache({ max: 2, memoMethod: (n) => `${n * n} #${++computed}` });
console.log(
  [2, 2, 3, 4, 2].map((n) => squares.memo(n)),
  squares.dump(),
);
