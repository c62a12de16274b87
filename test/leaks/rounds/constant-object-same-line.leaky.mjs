const topics = new Map();
const topic = (name) => topics.get(name) ?? topics.set(name, { label: `topic:${name}`.padEnd(200), retry: { max: 3 }, seen: [] }).get(name);
let banner;

for (let i = 0; i < 8; i++) {
  for (let k = 0; k < 4; k++) {
    topic('orders').seen.push({ offset: i * 4 + k, source: (banner ??= `consumer-${Date.now()}`.repeat(20)) }); // LEAK
  }
  gc();
}
