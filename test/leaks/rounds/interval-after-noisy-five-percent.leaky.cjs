const calls = new Map();
let seed = 42;
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
let nextId = 0;
let replies = [];

function send() {
  const id = nextId++;
  calls.set(id, { id, params: [id, 'ping'] }); // LEAK
  if (random() >= 0.05) replies.push(id);
}

let beats = 10;
const loop = setInterval(function () {
  for (const id of replies) calls.delete(id);
  replies = [];
  const burst = 20 + Math.floor(random() * 60);
  for (let i = 0; i < burst; i++) send();
  gc();
  if (--beats === 0) clearInterval(loop);
}, 10);
