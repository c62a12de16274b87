const compiled = new Map();
let serial = 0;

function render() {
  const source = `Dear {name}, ticket ${serial++}`;
  if (compiled.size >= 250) compiled.clear();
  const parts = source.split('{name}');
  compiled.set(source, (name) => parts.join(name));
  return compiled.get(source)('Ada');
}

for (let i = 0; i < 20; i++) render();
gc();
const before = process.memoryUsage().heapUsed;

for (let run = 0; run < 6; run++) {
  for (let i = 0; i < 10; i++) render();
  gc();
}
console.log('delta', process.memoryUsage().heapUsed - before);
