import { createSelector } from 'reselect-fixed';

interface Reading { at: number; celsius: number }
interface State { readings: Reading[] }

const ROUNDS = 8;
const state: State = {
  readings: Array.from({ length: 120 }, (_, i) => ({ at: i * 60, celsius: 15 + (i % 9) })),
};

const selectNearest = createSelector(
  [(s: State) => s.readings, (_: State, cursor: number) => cursor],
  (readings, cursor) => readings.filter((r) => Math.abs(r.at - cursor) < 300).map((r) => r.celsius),
  { memoizeOptions: { maxSize: 50 }, argsMemoizeOptions: { maxSize: 50 } },
);

function onPointerMove(cursor: number): string {
  const values = selectNearest(state, cursor);
  return `${Math.min(...values)} to ${Math.max(...values)} C`;
}

let moves = 0;
for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 25; i++) onPointerMove(3600 + 3000 * Math.sin(moves++ / 40));
  gc();
}
