let waveform = new Float32Array(0);
const renders = new Map<number, { take: number; peaks: number[] }>();

function record(samples: Float32Array): void {
  const all = new Float32Array(waveform.length + samples.length); // LEAK
  all.set(waveform);
  all.set(samples, waveform.length);
  waveform = all; // LEAK
}

function render(take: number): void {
  renders.set(take, { take, peaks: new Array(64).fill(take) }); // LEAK
  if (take % 3 !== 1) renders.delete(take);
}

for (let take = 0; take < 10; take++) {
  record(new Float32Array(1024));
  render(take);
  gc();
}
