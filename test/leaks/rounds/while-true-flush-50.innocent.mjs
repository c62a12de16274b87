class Metrics {
  queue = [];
  sent = 0;
  record(name, value) { this.queue.push({ name, value }); }
  flush() { this.sent += JSON.stringify(this.queue.splice(0)).length; }
}

const metrics = new Metrics();
let step = 0;
while (true) {
  for (const name of ['cpu', 'rss', 'lag']) metrics.record(name, step);
  step++;
  if (step % 50 === 0) metrics.flush();
  gc();
  if (step === 10) break;
}
