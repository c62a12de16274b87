import mitt from 'mitt';

const bus = mitt();
const seen = new Map();
bus.on('*', (type) => seen.set(type, (seen.get(type) ?? 0) + 1));
let sum = 0;
for (let i = 0; i < 2000; i++) {
  const handler = ({ amount }) => (sum += amount);
  bus.on('paid', handler);
  bus.emit(i % 4 ? 'paid' : 'refunded', { amount: i });
  bus.off('paid', handler);
}
console.log(sum, seen, bus.all);
