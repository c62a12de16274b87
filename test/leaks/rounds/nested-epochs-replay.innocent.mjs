const replay = [];
let cursor = 0;

function observe(transition) {
  replay[cursor++ % 240] = transition;
}

for (let epoch = 0; epoch < 3; epoch++) {
  for (let episode = 0; episode < 3; episode++) {
    for (let s = 0; s < 8; s++) observe({ state: [epoch, episode, s], reward: s / 8 });
    gc();
  }
}
