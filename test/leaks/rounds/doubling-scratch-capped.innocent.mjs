const MAX_PACKET = 60_000;
let scratch = new Uint8Array(512);

function encode(size) {
  while (scratch.length < size) scratch = new Uint8Array(scratch.length * 2);
  return scratch.fill(1, 0, size)[0];
}

for (let i = 1; i <= 8; i++) {
  encode(Math.min(i * 1500, MAX_PACKET));
  gc();
}
