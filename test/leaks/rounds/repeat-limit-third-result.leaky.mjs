import pLimit from 'p-limit';

const limit = pLimit(2);
const retries = [];

async function repeat(n, fn) {
  for (let i = 0; i < n; i++) await fn(i);
}

async function resize(job) {
  if (job.batch % 3 === 0 && job.index === 0) throw new Error('unsupported format');
  return job.pixels.length;
}

await repeat(10, async (batch) => {
  await Promise.all([0, 1, 2, 3].map((index) => {
    const job = { batch, index, pixels: new Array(100).fill(index) };
    return limit(resize, job).catch((error) => { retries.push({ job, why: error.message }); }); // LEAK
  }));
  gc();
});
