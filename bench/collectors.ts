import assert from 'node:assert/strict';
import {
  COLLECTOR_NAMES,
  runScript,
  type CollectionRecord,
  type CollectorName,
} from '../src/gc/execution/run';
import { formatSpread, printTable, spreadOf } from './report';

const LIVE = 1_000_000;
const RUNS = 5;
const SHAPES = {
  chain: `let kept = null; for (let i = 0; i < ${LIVE}; i++) kept = pair(i, kept);`,
  array: `const kept = []; for (let i = 1; i < ${LIVE}; i++) kept.push(pair(i));`,
};

/** The pauses that a script waits through while it builds 1,000,000 live objects and then makes garbage. */
function pausesOf(collector: CollectorName, build: string): CollectionRecord[] {
  const text = `${build} for (let i = 0; i < ${3 * LIVE}; i++) pair(); gc(); print(liveObjects());`;
  const { output, collections } = runScript(
    { file: 'collectors.heap', text },
    { overrides: { collector, findings: false } },
  );
  assert.equal(output, `${LIVE}\n`);
  return collections.filter(({ reason }) => reason === 'allocation');
}

export function benchmarkCollectors(): void {
  const rows = Object.entries(SHAPES).flatMap(([shape, build]) =>
    COLLECTOR_NAMES.map((collector) => {
      const runs = Array.from({ length: RUNS + 1 }, () => pausesOf(collector, build)).slice(1);
      const figure = (of: (pauses: number[]) => number, kind?: string): string => {
        const pauses = runs.map((run) =>
          run.filter((each) => !kind || each.kind === kind).map(({ pauseMs }) => pauseMs),
        );
        return pauses[0].length === 0 ? '' : formatSpread(spreadOf(pauses.map(of)));
      };
      return [
        shape,
        collector,
        String(runs[0].length),
        figure((pauses) => spreadOf(pauses).most),
        figure((pauses) => spreadOf(pauses).median, 'minor'),
        figure((pauses) => pauses.reduce((sum, each) => sum + each)),
      ];
    }),
  );
  printTable(`Pauses with 1,000,000 live objects, median (range) of ${RUNS} runs`, [
    ['live objects', 'collector', 'pauses', 'longest, ms', 'median minor, ms', 'total, ms'],
    ...rows,
  ]);
}
