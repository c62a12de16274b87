function* range(n) {
  let i = 0;
  while (i < n) yield i++;
}

const signatures = [];

function inspect(seed) {
  const file = new Uint8Array(64 * 1024).fill(seed); // LEAK
  signatures.push(file.subarray(0, 8)); // LEAK
}

for (const i of range(7)) {
  inspect(i);
  gc();
}
