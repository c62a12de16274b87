const tiles = [];
const CAPACITY = 80;

function play(level) {
  if (level === 8) return;
  for (let x = 0; x < 10; x++) {
    tiles.push({ level, x, mesh: [x, x + 1, x + 2] });
    if (tiles.length > CAPACITY) tiles.shift();
  }
  gc();
  play(level + 1);
}
play(0);
