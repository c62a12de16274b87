const online = new Map();
let state = 7;
const rand = (n) => (state = (state * 48271) % 2147483647) % n;

for (let t = 0; t < 10; t++) {
  gc();
  for (let e = 0; e < 30; e++) {
    const player = rand(400);
    if (rand(10) < 7) online.set(player, { player, since: t, party: [] });
    else online.delete(player);
  }
}
