class Probe {
  snapshots = [];
  take(tag) {
    gc();
    this.snapshots.push({ tag, at: new Date(), mem: process.memoryUsage() });
  }
  print() {
    this.snapshots.forEach((s) => console.log(s.tag, s.mem.heapUsed));
  }
}

const probe = new Probe();
let n = 0;
const id = setInterval(() => {
  'lorem ipsum '.repeat(100).split(' ').map((w) => ({ w }));
  probe.take(`t${n}`);
  if (++n >= 8) {
    clearInterval(id);
    probe.print();
  }
}, 10);
