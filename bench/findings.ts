import assert from 'node:assert/strict';
import { runScript, type RunOptions, type RunResult } from '../src/gc/execution/run';
import { formatSpread, printTable, spreadOf, timed } from './report';
import { FULL_SIZE, WORKLOADS } from './workloads';

const ROUNDS = 5;

/** Scripts that end with 1,000,000 objects alive, and the warning that each must get. */
const LARGE: readonly [name: string, text: string, code: string | undefined][] = [
  ['array, leaking', 'const all = []; for (let i = 0; i < 1e6; i++) all.push({ id: i });', 'growing-leak'],
  ['chain, leaking', 'let head = null; for (let i = 0; i < 1e6; i++) head = pair(i, head);', 'growing-leak'],
  [
    'Map, leaking over 10 rounds',
    'const map = new Map(); for (let i = 0; i < 1e6; i++) { map.set(i, {}); if (i % 1e5 === 99999) gc(); }',
    'growing-leak',
  ],
  [
    'tree, used',
    `const tree = (n) => n === 0 ? null : pair(tree((n - 1) >> 1), tree(n >> 1));
     const size = (t) => t ? 1 + size(t.left) + size(t.right) : 0;
     const all = tree(1e6); size(all);`,
    undefined,
  ],
];

/** The work of each of eight rounds, and whether it leaks. */
const IN_ROUNDS: readonly [name: string, work: string, leaks: boolean][] = [
  ['nothing grows', 'all[0] = { round };', false],
  [
    'a list that is full at 500',
    'for (let i = 0; i < 10; i++) if (all.push({ i }) > 500) all.shift();',
    false,
  ],
  ['a leak of 1 object a round', 'all.push({ round });', true],
  ['a leak of 100 objects a round', 'for (let i = 0; i < 100; i++) all.push({ name: "n" + i });', true],
  [
    'a leak beside 100,000 pairs of garbage a round',
    'all.push({}); for (let i = 0; i < 1e5; i++) pair();',
    true,
  ],
];

/** What findings cost: the same script with them and without, in turns. */
export function benchmarkFindings(): void {
  const programs = WORKLOADS.map(({ name, source, result }) => {
    return [name, ...compare(`${source(FULL_SIZE)}\nprint(result);`, `${result(FULL_SIZE)}\n`, undefined)];
  });
  const large = LARGE.map(([name, text, code]) => [`1,000,000 objects: ${name}`, ...compare(text, '', code)]);
  printTable(`Cost of findings, median (range) of ${ROUNDS} runs`, [
    ['script', 'run --no-findings, ms', 'check, ms', 'ratio'],
    ...programs,
    ...large,
  ]);
  printTable(`Cost of extra rounds, median (range) of ${ROUNDS} runs`, [
    ['script', '--extra-rounds 0, ms', 'check, ms', 'rounds added'],
    ...IN_ROUNDS.map(([name, work, leaks]) => [name, ...compareExtraRounds(work, leaks)]),
  ]);
}

function compareExtraRounds(work: string, leaks: boolean): string[] {
  const text = `const all = []; for (let round = 0; round < 8; round++) { ${work} gc(); }`;
  const check = (overrides: Partial<RunOptions>): RunResult =>
    runScript({ file: 'bench.heap', text }, { overrides });
  const { findings } = check({});
  assert.equal(findings.length, Number(leaks));
  const samples = Array.from({ length: ROUNDS }, () =>
    [{ extraRounds: 0 }, {}].map((each) => timed(() => void check(each))),
  );
  const times = [0, 1].map((column) => formatSpread(spreadOf(samples.map((pair) => pair[column]))));
  return [...times, leaks ? String((findings[0].growth?.length ?? 0) - 8) : ''];
}

function compare(text: string, output: string, code: string | undefined): string[] {
  const time = (findings: boolean): number =>
    timed(() => {
      const result = runScript({ file: 'bench.heap', text }, { overrides: { findings } });
      assert.equal(result.output, output);
      assert.deepEqual(
        result.findings.map((finding) => finding.code),
        findings && code ? [code] : [],
      );
    });
  const samples = Array.from({ length: ROUNDS + 1 }, () => [time(false), time(true)]).slice(1);
  const [plain, checked] = [0, 1].map((column) => spreadOf(samples.map((pair) => pair[column])));
  return [formatSpread(plain), formatSpread(checked), (checked.median / plain.median).toFixed(1)];
}
