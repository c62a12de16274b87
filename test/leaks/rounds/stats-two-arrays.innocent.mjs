import assert from 'node:assert';

const durations = [];
const heaps = [];

for (let i = 0; i < 10; i++) {
  const t0 = performance.now();
  new Set(Array.from({ length: 300 }, (_, k) => ({ k }))).clear();
  durations.push(performance.now() - t0);
  gc();
  heaps.push(process.memoryUsage().heapUsed);
}
assert.ok(heaps[heaps.length - 1] - heaps[2] < 5e6, 'heap grew');
console.log('mean ms', durations.reduce((a, b) => a + b) / durations.length);
