class FrameReader {
  constructor() {
    this.data = Buffer.alloc(0);
    this.pos = 0;
    this.frames = 0;
  }
  write(chunk) {
    this.data = Buffer.concat([this.data, chunk]); // LEAK
    for (; this.pos + 512 <= this.data.length; this.pos += 512) this.frames++;
  }
}

const reader = new FrameReader();
let reads = 0;
while (reads < 7) {
  reader.write(Buffer.alloc(8192, reads)); // LEAK
  reads += 1;
  gc();
}
console.log(reader.frames);
