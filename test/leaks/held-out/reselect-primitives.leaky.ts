// https://github.com/reduxjs/reselect/pull/761: results for primitive arguments last as long as the state
import { createSelector } from 'reselect-leaky';

interface Reading { at: number; celsius: number }
interface State { readings: Reading[] }

const ROUNDS = 8;
const state: State = {
  readings: Array.from({ length: 120 }, (_, i) => ({ at: i * 60, celsius: 15 + (i % 9) })),
};

const selectNearest = createSelector( // LEAK
  [(s: State) => s.readings, (_: State, cursor: number) => cursor],
  (readings, cursor) => readings.filter((r) => Math.abs(r.at - cursor) < 300).map((r) => r.celsius),
);

function onPointerMove(cursor: number): string {
  const values = selectNearest(state, cursor); // LEAK
  return `${Math.min(...values)} to ${Math.max(...values)} C`;
}

let moves = 0;
for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 25; i++) onPointerMove(3600 + 3000 * Math.sin(moves++ / 40));
  gc();
}
