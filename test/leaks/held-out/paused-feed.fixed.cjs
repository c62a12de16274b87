const { Readable, Writable } = require('node:stream');

const ROUNDS = 8;
const services = ['auth', 'billing', 'search', 'mail', 'stock', 'images'];
const feed = new Readable({ objectMode: true, read() {} });

function report(service, tick) {
  const snapshot = { service, tick, ok: 90 + (tick % 10), failed: tick % 3, latency: { p50: 12, p99: 80 + tick } };
  if (!feed.isPaused()) feed.push(snapshot);
}

let shown = 0;
const dashboard = new Writable({
  objectMode: true,
  write(snapshot, _encoding, done) {
    shown++;
    done();
  },
});
feed.pipe(dashboard);

let tick = 0;
const reporter = setInterval(() => {
  if (tick === 1) feed.unpipe(dashboard); // the operator closes the page
  for (const service of services) report(service, tick);
  gc();
  if (++tick === ROUNDS) {
    clearInterval(reporter);
    console.log(shown, 'snapshots shown');
  }
}, 5);
