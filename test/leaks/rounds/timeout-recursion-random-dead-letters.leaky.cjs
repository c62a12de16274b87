const deadLetters = [];
let runs = 0;

function deliver(message) {
  if (Math.random() < 0.1) deadLetters.push({ message, reason: 'bounced' }); // LEAK
}

function drain() {
  for (let i = 0; i < 8; i++) deliver({ to: `user${i}`, body: new Array(30).fill(runs) });
  gc();
  runs++;
  if (runs < 12) setTimeout(drain, 5);
}
setTimeout(drain, 0);
