const ROUNDS = 8;
const pending = new Map();

async function call(id) {
  pending.set(id, { id, args: new Array(200).fill(id) }); // LEAK
  try {
    await (id % 3 === 2 ? Promise.reject(new Error('timeout')) : Promise.resolve());
    pending.delete(id);
  } catch {
    // The caller tries again.
  }
}

for (let round = 0; round < ROUNDS; round++) {
  await call(round);
  gc();
}
