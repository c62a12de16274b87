import NodeCache from 'node-cache';
const cache = new NodeCache({ stdTTL: 0.02, checkperiod: 0.01 });
cache.on('expired', (k, v) => console.log('expired', k, v));
for (let round = 0; round < 8; round++) {
  cache.set(`k${round}`, { round });
  console.log(cache.get(`k${round}`));
  await new Promise((r) => setTimeout(r, 80));
  console.log(cache.keys());
  globalThis.gc?.();
}
cache.close();
