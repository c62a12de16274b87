const geocoded = new Map();
const results = {};

for (let trip = 0; trip < 8; trip++) {
  const started = Date.now();
  for (let s = 0; s < 10; s++) geocoded.set((trip * 10 + s) % 250, { lat: trip, lon: s });
  gc();
  results[`trip ${trip}`] = { entries: geocoded.size, ms: Date.now() - started };
}
console.log(JSON.stringify(results, null, 2));
