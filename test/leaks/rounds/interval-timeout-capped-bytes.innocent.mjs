const LIMIT = 64 * 1024;
let preroll = Buffer.alloc(0);

function capture(samples) {
  const keep = preroll.subarray(Math.max(0, preroll.length + samples.length - LIMIT));
  preroll = Buffer.concat([keep, samples]);
}

const mic = setInterval(() => {
  capture(Buffer.alloc(2048, 1));
  gc();
}, 50);
setTimeout(() => clearInterval(mic), 425);
