const arena = new ArrayBuffer(0, { maxByteLength: 2 ** 28 }); // LEAK

function malloc(size) {
  const at = arena.byteLength;
  arena.resize(at + size); // LEAK
  return new Uint8Array(arena, at, size);
}

const worker = setInterval(() => {
  malloc(4096).fill(7); // LEAK
  gc();
}, 50);
setTimeout(() => clearInterval(worker), 425);
