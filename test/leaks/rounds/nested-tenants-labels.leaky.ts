const series: Record<string, { count: number; buckets: number[] }> = {};
let requestId = 0;

function count(labels: object): void {
  const key = JSON.stringify(labels);
  (series[key] ??= { count: 0, buckets: [0, 0, 0, 0] }).count++; // LEAK
}

for (let hour = 0; hour < 4; hour++) {
  for (const tenant of ['acme', 'globex']) {
    for (let r = 0; r < 6; r++) count({ tenant, path: `/orders/${requestId++}` }); // LEAK
    gc();
  }
}
