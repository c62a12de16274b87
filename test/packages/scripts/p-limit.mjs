import pLimit from 'p-limit';

const limit = pLimit(3);
let [running, most] = [0, 0];
async function work(n) {
  most = Math.max(most, ++running);
  for (let turn = 0; turn < n % 4; turn++) await null;
  running--;
  if (n % 25 === 24) throw new Error(`job ${n} failed`);
  return n * n;
}

for (let round = 0; round < 6; round++) {
  const jobs = Array.from({ length: 50 }, (_, n) => limit(work, n));
  console.log(limit.activeCount, limit.pendingCount);
  const results = await Promise.allSettled(jobs);
  console.log(
    most,
    results.at(7),
    results.flatMap(({ reason }) => reason?.message ?? []),
  );
  limit.concurrency++;
}
