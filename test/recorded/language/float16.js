const edges = [
  0,
  -0,
  1.337,
  0.1,
  -2.5,
  65504,
  65519.99,
  65520,
  2 ** -24,
  2 ** -25,
  2 ** -25 * 1.01,
  2 ** -14,
];
// The last of these would round down if it went through single precision.
const ties = [2049, 2051, 2047.5, 1 + 2 ** -11, 1 + 2 ** -11 + 2 ** -40];
for (const x of [...edges, ...ties, NaN, -Infinity]) console.log(Math.f16round(x), Float16Array.of(x)[0]);

const halves = new Float16Array([3.14, -1, NaN, 0.5, -0, 0, 1e5]);
console.log(halves, halves.byteLength, new Uint16Array(halves.buffer, 0, 2));
console.log(halves.toSorted().join(), halves.toReversed().join(), halves.slice(1, 4).join());
console.log(halves.includes(NaN), halves.indexOf(3.14), halves.indexOf(3.140625), halves.lastIndexOf(0));
console.log(new Float64Array(halves).join(), new Float16Array(Int32Array.of(2049, -70000)).join());
console.log(halves.copyWithin(1, 0, 3).join(), halves.fill(0.3, 5).join(), halves.map((x) => x / 3).join());

// Copies between types that share their bytes read all of the source first.
const shared = new ArrayBuffer(16);
const [narrow, wide] = [new Float16Array(shared, 0, 4), new Float32Array(shared)];
narrow.set([1, 2, 3, 4]);
wide.set(narrow);
console.log(wide.join());
new Float16Array(shared, 8).set(wide);
console.log(new Float16Array(shared, 8).join());

const view = new DataView(new ArrayBuffer(3));
view.setFloat16(1, 1.337);
console.log(view.getUint16(1).toString(16), view.getFloat16(1), view.getFloat16(1, true));

// A sample of all the bit patterns, read and written back.
const patterns = Uint16Array.from({ length: 256 }, (_, i) => i * 257);
const back = new Uint16Array(new Float16Array(new Float64Array(new Float16Array(patterns.buffer))).buffer);
console.log(patterns.filter((bits, i) => back[i] !== bits && (bits & 0x7fff) <= 0x7c00).length);
