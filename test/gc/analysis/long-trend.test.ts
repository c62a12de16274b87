import assert from 'node:assert/strict';
import fc from 'fast-check';
import { keepsGrowing } from '../../../src/gc/analysis/leaks/long-trend';

type Maker = (random: () => number) => (round: number) => number;

/** How many of 200 seeded series are taken to be still growing. */
function growing(make: Maker, length: number) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })), { seed: 1, numRuns: 200 });
  return draws.filter((seed) => {
    const valueAt = make(() => (seed = (seed * 48271) % (2 ** 31 - 1)) / 2 ** 31);
    return keepsGrowing(Array.from({ length }, (_, round) => Math.round(valueAt(round))));
  }).length;
}

describe('a long series', () => {
  const leaks: Record<string, Maker> = {
    'a rise in every seventh round': () => (round) => Math.floor(round / 7),
    'rises at random': (random) => {
      let total = 0;
      return () => (total += Number(random() < 0.3));
    },
    'a small rise under noise': (random) => (round) => 5 * round + 100 * random(),
    'a small rise after a large cache has filled': () => (round) => Math.min(50 * round, 3000) + round,
    doubling: () => (round) => 2 ** Math.ceil(Math.log2(round + 8)),
  };
  const bounded: Record<string, Maker> = {
    noise: (random) => () => 100 * random(),
    'a limit that is reached late': () => (round) => Math.min(round, 95),
    'a noisy limit': (random) => (round) => 10 * Math.min(round, 60) + 50 * random(),
    'a saw-tooth': () => (round) => round % 45,
    'a high-water mark': (random) => {
      let mark = 0;
      return () => (mark = Math.max(mark, 1000 * random()));
    },
    'a cache of random keys': (random) => {
      const keys = new Set();
      return () => {
        for (let i = 0; i < 20; i++) keys.add(Math.floor(1000 * random()));
        return keys.size;
      };
    },
  };
  for (const length of [101, 401]) {
    for (const [name, make] of Object.entries(leaks))
      it(`of ${length} keeps growing, 99 times in 100, by ${name}`, () =>
        assert.ok(growing(make, length) >= 198, `${growing(make, length)}`));
    for (const [name, make] of Object.entries(bounded))
      it(`of ${length} has levelled off, 99 times in 100, at ${name}`, () =>
        assert.ok(growing(make, length) <= 2, `${growing(make, length)}`));
  }
});
