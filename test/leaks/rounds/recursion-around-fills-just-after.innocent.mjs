const tabu = new Set();

function forgetOldest() {
  const [oldest] = tabu;
  tabu.delete(oldest);
}

function evolve(gen = 1) {
  for (let i = 0; i < 10; i++) {
    tabu.add({ gen, genes: [i, gen, i ^ gen] });
    if (tabu.size > 85) forgetOldest();
  }
  gc();
  if (gen < 8) evolve(gen + 1);
}
evolve();
