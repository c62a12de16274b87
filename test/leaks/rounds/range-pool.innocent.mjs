function* range(from, to) {
  for (let i = from; i < to; i++) yield i;
}

const MAX_IDLE = 40;
const idle = [];
const acquire = () => idle.pop() ?? { position: new Float32Array(16), alive: false };
const release = (p) => { if (idle.length < MAX_IDLE) idle.push(p); };

for (const wave of range(0, 8)) {
  const particles = Array.from({ length: Math.min(4 + 2 * wave, 64) }, acquire);
  particles.splice(0).forEach(release);
  gc();
}
