function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

const bytes = (buffer) => [...new Uint8Array(buffer)].join();
const filled = (options) => {
  const buffer = new ArrayBuffer(4, options);
  new Uint8Array(buffer).set([1, 2, 3, 4]);
  return buffer;
};

for (const method of ['transfer', 'transferToFixedLength']) {
  for (const options of [undefined, { maxByteLength: 8 }]) {
    for (const length of [undefined, 0, 2, 6, 9, -1]) {
      const buffer = filled(options);
      attempt(() => {
        const moved = buffer[method](length);
        return `${bytes(moved)} ${moved.resizable} ${moved.maxByteLength}`;
      });
      console.log(buffer.detached, buffer.byteLength, buffer.maxByteLength, buffer.resizable);
    }
  }
}

const gone = filled({ maxByteLength: 8 });
const [array, view] = [new Uint8Array(gone, 1, 2), new DataView(gone, 1)];
const started = array.values();
started.next();
gone.transfer();
array[0] = 9;
console.log(array.length, array.byteLength, array.byteOffset, array[0], 0 in array, Object.keys(array));
[
  () => gone.transfer(),
  () => gone.slice(),
  () => gone.resize(1),
  () => new Uint8Array(gone),
  () => new Uint8Array(array),
  () => new DataView(gone),
  () => view.byteLength,
  () => view.getInt8(0),
  () => view.setInt8(0, 1),
  () => array.fill(0),
  () => array.subarray(),
  () => array.set([1]),
  () => array.map((x) => x),
].forEach(attempt);
attempt(() => {
  try {
    return started.next();
  } catch (error) {
    return error.name;
  }
});

// An argument's conversion takes the bytes away in the middle of a call.
const uses = {
  at: (a, n) => a.at(n),
  fill: (a, n) => a.fill(n).join(),
  copyWithin: (a, n) => a.copyWithin(0, n).join(),
  includes: (a, n) => a.includes(undefined, n),
  indexOf: (a, n) => a.indexOf(4, n),
  join: (a, n) => a.join(n),
  slice: (a, n) => a.slice(n).join(),
  store: (a, n) => ((a[3] = n), a.join()),
  read: (a, n) => new DataView(a.buffer).getUint16(n),
  view: (a, n) => new Uint8Array(a.buffer, 0, n).join(),
  sliceBuffer: (a, n) => bytes(a.buffer.slice(n)),
  sort: (a, n) => a.sort((x, y) => (y - x) * n).length,
};
for (const [name, use] of Object.entries(uses)) {
  const outcomes = [(buffer) => buffer.transfer(), (buffer) => buffer.resize(2)].map((change) => {
    const buffer = filled({ maxByteLength: 8 });
    const one = { [Symbol.toPrimitive]: () => (buffer.detached || change(buffer), 1) };
    try {
      return use(new Uint8Array(buffer), one);
    } catch (error) {
      return error.name;
    }
  });
  console.log(name, outcomes);
}
