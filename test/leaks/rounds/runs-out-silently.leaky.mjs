const DAYS = 7;
const deliveries = Array.from({ length: DAYS }, (_, d) => [1, 2, 3, 4, 5].map((n) => d * 10 + n));
const receipts = [];

for (let day = 0; day < DAYS; day++) {
  for (const parcel of deliveries[day] ?? []) {
    receipts.push({ parcel, signature: new Array(32).fill(parcel) }); // LEAK
  }
  gc();
}
