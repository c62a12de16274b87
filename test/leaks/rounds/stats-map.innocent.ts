const usage = new Map<string, NodeJS.MemoryUsage>();

function churn(): number {
  return Array.from({ length: 300 }, (_, i) => `row ${i}`).sort().length;
}

for (let i = 0; i < 7; i++) {
  churn();
  gc();
  usage.set(`iteration ${i}`, process.memoryUsage());
}
const peak = [...usage.values()].reduce((max, u) => Math.max(max, u.heapUsed), 0);
console.log(`peak ${peak}`);
