const ROUNDS = 8;

class Session {
  received = 0;
  constructor(link) {
    this.link = link;
    this.closed = false;
  }
  async next() {
    if (this.closed) return null;
    const hungUp = new Promise((resolve) => (this.onHangUp = resolve));
    const frame = await Promise.race([this.link.read(), hungUp]);
    if (frame) this.received += frame.samples.length;
    return frame;
  }
  hangUp() {
    this.closed = true;
    this.onHangUp?.(null);
  }
}

let seq = 0;
const link = {
  read: () => new Promise((resolve) => setImmediate(resolve, { seq: seq++, samples: new Array(32).fill(seq) })),
};

const session = new Session(link);
for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 15; i++) await session.next();
  gc();
}
session.hangUp();
console.log(session.received, 'samples');
