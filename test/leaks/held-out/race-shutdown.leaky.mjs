// https://github.com/cloudflare/capnweb/pull/168: each read is raced against one promise that lasts the whole session
const ROUNDS = 8;

class Session {
  received = 0;
  constructor(link) {
    this.link = link;
    this.hungUp = new Promise((resolve) => (this.onHangUp = resolve));
  }
  async next() {
    const frame = await Promise.race([this.link.read(), this.hungUp]); // LEAK
    if (frame) this.received += frame.samples.length;
    return frame;
  }
  hangUp() {
    this.onHangUp(null);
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
