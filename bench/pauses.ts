import { formatCount } from '../src/text';
import { formatRatio, formatSpread, printTable, spreadOf, type Spread } from './report';
import { baselineRunner, runOurs, type Runner, type Scenario } from './scenarios';

const SIZES = [1_000, 10_000, 100_000, 1_000_000];
const LIVE = [0, 50, 100];
/** Each side runs this often, in turns, so that a change in the machine's speed falls on both. */
const TURNS = 7;
const REPEATS = 5;
const WARM_UP = 3;

const LIFETIMES: readonly [name: string, scenario: Scenario][] = [
  ['churn: 100 rounds of 1,000', { shape: 'rounds', size: 1000, live: 0, isTotal: true }],
  ['50,000 long-lived, collected 10 times', { shape: 'resting', size: 50_000, live: 100, isTotal: true }],
  ['mixed: 100 rounds of 1,000, a tenth kept', { shape: 'rounds', size: 1000, live: 10, isTotal: true }],
  ['100,000 short-lived', { shape: 'once', size: 100_000, live: 0, isTotal: true }],
];

/** Mark-and-sweep's pauses, beside those of the classic collector in C. */
export function benchmarkPauses(): void {
  const baseline = baselineRunner();
  if (!baseline) console.log('There is no C compiler here, so the baseline is skipped.');
  // Long enough for the host to have optimised the collector.
  runOurs({ shape: 'rounds', size: 1000, live: 50, isTotal: true }, 5);

  const columns = ['Heap Script, ms', 'C, ms', 'C / ours'];
  const rows = SIZES.flatMap((size) =>
    LIVE.map((live) => {
      const [ours, theirs] = measure({ shape: 'once', size, live, isTotal: false }, baseline);
      const perPair = live > 0 ? ((ours.median * 1e8) / (size * live)).toFixed(1) : '';
      return [formatCount(size), `${live}%`, ...cells(ours, theirs), perPair];
    }),
  );
  const method = `median (range) of ${TURNS * REPEATS}`;
  printTable(`One pause, ${method}`, [['pairs', 'live', ...columns, 'our ns per live pair'], ...rows]);
  printTable(`Total pause, ${method}`, [
    ['workload', ...columns],
    ...LIFETIMES.map(([name, scenario]) => [name, ...cells(...measure(scenario, baseline))]),
  ]);
}

function measure(
  scenario: Scenario,
  baseline: Runner | undefined,
): [ours: Spread, theirs: Spread | undefined] {
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    ours.push(...runOurs(scenario, WARM_UP + REPEATS).slice(WARM_UP));
    theirs.push(...(baseline?.(scenario, WARM_UP + REPEATS).slice(WARM_UP) ?? []));
  }
  return [spreadOf(ours), baseline && spreadOf(theirs)];
}

function cells(ours: Spread, theirs: Spread | undefined): string[] {
  return [
    formatSpread(ours),
    theirs ? formatSpread(theirs) : 'skipped',
    theirs ? formatRatio(theirs.median / ours.median) : '',
  ];
}
