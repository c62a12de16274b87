const { LRUCache } = require('lru-cache');

const documents = new LRUCache({ max: 600 });
const nonces = new LRUCache({ ttl: 1, ttlAutopurge: false, maxSize: Number.MAX_SAFE_INTEGER, sizeCalculation: () => 1 }); // LEAK

for (let r = 0; r < 8; r++) {
  for (let i = 0; i < 25; i++) documents.set(`doc:${r}:${i}`, { words: new Array(120).fill(i) });
  nonces.set(`nonce:${r}`, { used: true, by: `client ${r}` }); // LEAK
  gc();
}
