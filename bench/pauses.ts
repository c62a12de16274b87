import assert from 'node:assert/strict';
import { formatCount, runScript } from '../src/gc/execution';
import { formatSpread, printTable, spreadOf } from './report';

const SIZES = [1_000, 10_000, 100_000, 1_000_000];
const ROUNDS = 15;
/** Enough collections before the timed ones for the host to have optimised the collector. */
const WARM_UP_OBJECTS = 5_000_000;

/** The pause of a full collection when every pair is alive. */
export function benchmarkPauses(): void {
  const rows = SIZES.map((pairs) => {
    const text = `
      let head = null;
      for (let i = 0; i < ${pairs}; i++) head = pair(i, head);
      for (let round = 0; round < ${WARM_UP_OBJECTS / pairs + ROUNDS}; round++) gc();`;
    const { collections } = runScript({ file: 'pauses.heap', text }, { overrides: { findings: false } });
    const timed = collections.filter(({ reason }) => reason === 'explicit').slice(-ROUNDS);
    assert.deepEqual(
      timed.map(({ marked }) => marked),
      Array(ROUNDS).fill(pairs),
    );
    const spread = spreadOf(timed.map(({ pauseMs }) => pauseMs));
    return [formatCount(pairs), formatSpread(spread), ((spread.median * 1e6) / pairs).toFixed(1)];
  });
  printTable(`Collector pause, median (range) of ${ROUNDS} rounds`, [
    ['live pairs', 'pause, ms', 'ns per pair'],
    ...rows,
  ]);
}
