import { LRUCache } from 'lru-cache';

const products = new LRUCache({ max: 200 });
const searches = [];

for (let a = 0; a < 6; a++) {
  for (let i = 0; i < 10; i++) products.set(`p${a}-${i}`, { price: i });
  gc();
}

for (let b = 0; b < 6; b++) {
  for (let i = 0; i < 4; i++) searches.unshift({ q: `shoes ${b} ${i}` });
  searches.length = Math.min(searches.length, 100);
  gc();
}
