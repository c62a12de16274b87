const ROUNDS = 8;
let nextJob = 0;
let total = 0;

function claimJobs() {
  return Array.from({ length: 10 }, () => ({ id: nextJob++, amounts: [3, 5, 8] }));
}

function runJob(job) {
  total += job.amounts.reduce((sum, n) => sum + n, 0);
}

let polls = 0;
const poller = setInterval(() => {
  claimJobs().forEach(runJob);
  gc();
  if (++polls === ROUNDS) {
    clearInterval(poller);
    console.log('billed', total);
  }
}, 5);
