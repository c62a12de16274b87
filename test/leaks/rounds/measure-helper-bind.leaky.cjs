const { EventEmitter } = require('events');

const config = new EventEmitter().setMaxListeners(0);
const report = [];

function measure(label, work) {
  work();
  gc();
  report.push({ label, kb: Math.round(process.memoryUsage().heapUsed / 1024) });
}

class Worker {
  constructor() { this.scratch = new Array(70).fill(0); }
  reload() { this.scratch.fill(0); }
  start() { config.on('change', this.reload.bind(this)); return this; } // LEAK
  stop() { config.removeListener('change', this.reload.bind(this)); }
}

for (let i = 0; i < 8; i++) measure(`run ${i}`, () => new Worker().start().stop());
for (const { label, kb } of report) console.log(label, kb);
