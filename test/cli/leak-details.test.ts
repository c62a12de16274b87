import assert from 'node:assert/strict';
import { publicFinding } from '../../src/api/reports';
import { appearanceOf } from '../../src/cli/appearance';
import { parseArguments } from '../../src/cli/arguments';
import { jsonText } from '../../src/cli/json-report';
import { refusal } from '../../src/cli/read-script';
import { formatSarif } from '../../src/cli/sarif/report';
import { howFar } from '../../src/cli/slices';
import { formatFindings } from '../../src/cli/text-report';
import { Execution } from '../../src/gc/execution/run';

const at = (file: string, line: number) => ({ file, line, column: 3, endLine: line, endColumn: 9 });
const frame = (name: string, file: string, line: number) => ({
  ...at(file, line),
  name,
  isPackage: file.startsWith('pkg'),
});
const plain = refusal('bus.js', 'growing-leak', 'It grows.').refusal;
const leak = {
  ...plain,
  ...at('bus.js', 5),
  severity: 'warning' as const,
  stack: [frame('on', 'bus.js', 5), frame('Widget', 'main.js', 11)],
  kept: [{ name: 'Widget', count: 7, bytes: 280 }],
  growth: [40, 80, 120],
};

const notes = (finding) =>
  formatFindings([{ ...leak, ...finding }], () => undefined, appearanceOf({}, {}))
    .split('\n')
    .slice(1, -1)
    .map((line) => line.trim());

describe('the number of extra rounds', () => {
  it('comes from the flag, else the directive, else the setting', () => {
    const { overrides } = parseArguments(['check', 'a.js', '--extra-rounds', '0']);
    const rounds = (text: string, layers = {}) =>
      new Execution({ file: 'a.heap', text }, { settings: { extraRounds: 7 }, ...layers }).options
        .extraRounds;
    const directive = '// heap: extra-rounds=5,000';
    assert.deepEqual([rounds(''), rounds(directive), rounds(directive, { overrides })], [7, 5000, 0]);
  });

  it('is refused where it is no count, or where no findings are made', () => {
    assert.throws(() => parseArguments(['run', 'a.js', '--extra-rounds=-1']), /not a whole number/);
    assert.throws(() => parseArguments(['compare', 'a.js', '--extra-rounds=1']), /of "run" and "check"/);
  });
});

describe('the progress line', () => {
  it('says that the script has ended for as long as its findings are being confirmed', () => {
    const text = 'const kept = [];\nfor (let i = 0; i < 8; i++) { kept.push({}, {}); gc(); }';
    const execution = new Execution({ file: 'a.heap', text }, { overrides: { extraRounds: 30 } });
    const said = new Set<string>();
    while (!execution.run(1)) if (execution.collections.at(-1)?.reason === 'end') said.add(howFar(execution));
    assert.deepEqual([...said], ['the script has ended; confirming its findings']);
  });
});

describe("a leak's stack, kept classes and growth", () => {
  it('are in JSON, with the growth on one line', () => {
    const text = jsonText(publicFinding({ ...leak, message: '[\n1,\n2]' }));
    const { stack, kept, growth, message } = JSON.parse(text);
    assert.deepEqual(stack[1], { name: 'Widget', file: 'main.js', line: 11, column: 3 });
    assert.deepEqual([kept, growth, message], [leak.kept, leak.growth, '[\n1,\n2]']);
    assert.ok(text.includes('"growth": [40, 80, 120]\n'));
  });

  it('are empty or absent on other findings', () => {
    const finding = publicFinding(plain);
    assert.deepEqual([finding.stack, finding.kept, 'growth' in finding], [[], [], false]);
  });

  it('are in SARIF', () => {
    const report = { file: 'main.js', collector: 'mark-sweep', output: '', collections: [] } as const;
    const [result, other] = JSON.parse(formatSarif([{ ...report, findings: [leak, plain] }])).runs[0].results;
    assert.deepEqual(
      result.stacks[0].frames.map(({ location }) => [
        location.message.text,
        location.physicalLocation.artifactLocation.uri,
        location.physicalLocation.region.startLine,
      ]),
      [
        ['on', 'bus.js', 5],
        ['Widget', 'main.js', 11],
      ],
    );
    assert.deepEqual([result.properties.kept, result.properties.growth], [leak.kept, leak.growth]);
    assert.equal(other.stacks, undefined);
  });
});

describe("a leak's stack in the text report", () => {
  it('carries the notes on its frames, which are not printed again', () => {
    const related = [
      { ...at('main.js', 11), message: 'Widget is allocated here' },
      { ...at('main.js', 11), message: 'called from here', isCall: true },
      { ...at('main.js', 2), message: 'bus is allocated here' },
    ];
    assert.deepEqual(notes({ related, handovers: [at('main.js', 11)] }), [
      'bus is allocated here (main.js:2:3)',
      'at on (bus.js:5:3)',
      'at Widget (main.js:11:3): Widget is allocated here; this call passes in what is kept',
    ]);
  });

  it("is left out when it is only the finding's own place", () => {
    assert.deepEqual(notes({ stack: leak.stack.slice(0, 1) }), []);
  });

  it("counts a package's inner calls, and cuts the middle of a long one", () => {
    const inPackage = [1, 2, 3, 4, 5].map((line) => frame('f', 'pkg.js', line));
    assert.deepEqual(notes({ stack: [...inPackage, leak.stack[0]] }), [
      'at f (pkg.js:1:3)',
      '... 3 more calls in packages',
      'at f (pkg.js:5:3)',
      'at on (bus.js:5:3)',
    ]);
    const long = notes({ stack: Array.from({ length: 40 }, (_, index) => frame('f', 'a.js', index + 1)) });
    assert.deepEqual([long.length, long[8], long[11]], [12, '... 29 more lines', 'at f (a.js:40:3)']);
  });

  it('escapes control characters in names', () => {
    const [line] = notes({ stack: [frame('a\x1b[2J\nb', 'main.js', 1)] });
    assert.match(line, /^at a[ -~]+b \(main\.js:1:3\)$/);
  });
});
