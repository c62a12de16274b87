// https://github.com/elastic/kibana/issues/116636: a poller adds performance entries that nobody clears
import { performance } from 'node:perf_hooks';

const ROUNDS = 8;
let nextJob = 0;
let total = 0;

function claimJobs() {
  return Array.from({ length: 10 }, () => ({ id: nextJob++, amounts: [3, 5, 8] }));
}

function runJob(job) {
  performance.mark('job:begin'); // LEAK
  total += job.amounts.reduce((sum, n) => sum + n, 0);
  performance.mark('job:end'); // LEAK
  performance.measure('job', 'job:begin', 'job:end'); // LEAK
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
