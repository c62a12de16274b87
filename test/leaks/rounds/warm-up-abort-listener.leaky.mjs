import { setMaxListeners } from 'node:events';

const stopping = new AbortController();
setMaxListeners(100_000, stopping.signal);

async function task(n) {
  const work = { n, rows: new Array(40).fill(n), cancelled: false };
  stopping.signal.addEventListener('abort', () => { work.cancelled = true; }, { once: true }); // LEAK
  return work.rows.length;
}

for (let w = 0; w < 3; w++) {
  await task(w);
  gc();
}
for (let run = 0; run < 7; run++) {
  await Promise.all([1, 2, 3].map(task));
  gc();
}
