function attempt(...values) {
  try {
    console.log(structuredClone(...values));
  } catch (error) {
    console.log(error instanceof DOMException, error.name, error.message);
  }
}

class Point {
  x = 1;
  get y() {
    return 2;
  }
}
const ring = { sparse: Object.assign(new Array(3), { 1: 'a', extra: true }), point: new Point() };
ring.map = new Map([[ring, new Set([ring.point])]]);
const copy = structuredClone(ring);
console.log(copy, copy !== ring, copy.map.get(copy).has(copy.point));
attempt([new Date(5), /a/gy, Object(1n), Object('s'), -0, JSON.parse('{"__proto__":1}'), new Blob(['a'])]);

// Getters run depth first.
const logged = (name, value) =>
  Object.defineProperty({}, name, { enumerable: true, get: () => (console.log(name), value) });
structuredClone([logged('first', logged('second')), logged('third')]);

for (const error of [new RangeError('far', { cause: ring }), new DOMException('stop', 'AbortError')]) {
  const { constructor, name, message, cause, stack } = structuredClone(Object.assign(error, { extra: 1 }));
  console.log(constructor.name, name, message, cause?.point, stack === error.stack);
}

const memory = Uint8Array.of(1, 2, 3, 4).buffer;
attempt([memory, () => {}], { transfer: [memory] });
attempt(memory, { transfer: [memory, memory] });
const [bytes, view] = structuredClone([Buffer.from(memory, 1), new DataView(memory, 2)], {
  transfer: [memory],
});
console.log(bytes, view.getUint8(0), bytes.buffer === view.buffer, memory.detached);

for (const value of [
  memory,
  Symbol('s'),
  new WeakMap(),
  Promise.resolve(),
  new Proxy({}, {}),
  new URL('a:b'),
])
  attempt(value);
