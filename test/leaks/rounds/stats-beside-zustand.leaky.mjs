import { createStore } from 'zustand/vanilla';

const cart = createStore(() => ({ total: 0 }));
const log = [];
const heap = new Map();

function mountSummary() {
  const view = { nodes: new Array(60).fill(null), total: 0 };
  cart.subscribe((s) => { view.total = s.total; }); // LEAK
}

for (let i = 0; i < 8; i++) {
  for (let k = 0; k < 3; k++) mountSummary();
  cart.setState({ total: i });
  gc();
  heap.set(i, process.memoryUsage().heapUsed);
  log.push(`#${i} ${heap.get(i)} bytes`);
}
console.log(log.join('\n'));
console.log(heap.get(7) > heap.get(1) ? 'growing' : 'flat');
