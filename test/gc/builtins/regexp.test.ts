import assert from 'node:assert/strict';
import { outputInNode } from '../../language/node-oracle';
import { recorded } from '../../recording';
import { printed, run } from '../run';

const ATOMS = [...'aabbcA.é', '\\w', '\\W', '\\s', '[ab]', '[^a]', '[a-cé]', '\\1', '\\2', '\\n', 'ſ', '😀'];
const ASSERTIONS = ['^', '$', '\\b', '\\B'];
const GROUPS = ['(', '(', '(?:'];
const LOOKS = ['(?=', '(?!', '(?<=', '(?<!'];
const QUANTIFIERS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}', '{1}'];
const FLAGS = ['', '', 'g', 'g', 'i', 'gi', 'gm', 's', 'y', 'gy', 'u', 'giu'];
const CHARACTERS = [...'aaabbcAB \néÉs😀'];
/** `REGEXP_CASES=100000` makes a long run of it, against the running Node. */
const CASES = Number(process.env.REGEXP_CASES ?? 1500);

function generator(seed: number) {
  const below = (limit: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const pick = (items: readonly string[]) => items[below(items.length)];
  const several = (most: number, make: () => string) => Array.from({ length: 1 + below(most) }, make);
  const quantified = (atom: string) => (below(5) < 2 ? atom + pick(QUANTIFIERS) + pick(['', '', '?']) : atom);
  const term = (depth: number): string => {
    const choice = below(depth > 0 ? 12 : 8);
    if (choice < 7) return quantified(pick(ATOMS));
    if (choice < 8) return pick(ASSERTIONS);
    return choice < 11
      ? quantified(`${pick(GROUPS)}${pattern(depth - 1)})`)
      : `${pick(LOOKS)}${pattern(depth - 1)})`;
  };
  const pattern = (depth: number) => several(2, () => several(3, () => term(depth)).join('')).join('|');
  return () => {
    const [source, flags] = [pattern(2), pick(FLAGS)];
    const text = several(9, () => pick(CHARACTERS)).join('');
    // Against the standard, V8 tries a pattern in the middle of a pair, where an assertion can match.
    const splitsPairs = flags.includes('u') && /\\[B12]|\(\?<?!/.test(source);
    return [source, splitsPairs ? flags.replace('u', '') : flags, text];
  };
}

describe('regular expressions', () => {
  it("match as Node's do, for random patterns", () => {
    const cases = Array.from({ length: CASES }, generator(1));
    const script = `
      for (const [source, flags, text] of ${JSON.stringify(cases)}) {
        let pattern;
        try { pattern = new RegExp(source, flags); } catch (error) { print(error.message); continue; }
        const match = pattern.exec(text);
        const results = [match, match?.index, pattern.lastIndex, text.replace(pattern, '<$1>'), text.split(pattern)];
        print(JSON.stringify(results));
      }`;
    const askNode = () => outputInNode(script);
    const expected = (
      process.env.REGEXP_CASES ? askNode() : recorded('test/gc/builtins/regexp-matches', askNode)
    ).split('\n');
    const lines = printed(script, {
      verify: false,
      findings: false,
      maxOutput: 2 ** 26,
      maxSourceSize: 2 ** 26,
    });
    assert.equal(lines.length, CASES);
    lines.forEach((line, index) => assert.deepEqual([cases[index], line], [cases[index], expected[index]]));
  });

  it('end the run, at their line, when they backtrack for ever', () => {
    const { findings } = run(`\ntry { /(a+)+$/.test('a'.repeat(50) + '!'); } catch {}`);
    assert.deepEqual([findings.at(-1)?.code, findings.at(-1)?.line], ['limit', 2]);
    assert.match(
      findings.at(-1)?.message ?? '',
      /\/\(a\+\)\+\$\/ backtracks too much on a string of 51 characters/,
    );
  });

  it('end the run when they have too much to remember', () => {
    assert.match(run(`/(?:){999999999}/.test('');`).findings.at(-1)?.message ?? '', /too many places/);
  });

  it('repeat a group over a long string', () => {
    assert.deepEqual(printed(`print(/^(a|b)*$/.test('ab'.repeat(100000)));`), ['true']);
  });

  it('refuse a pattern that is nested too deeply', () => {
    const script = `try { RegExp('('.repeat(1e4) + ')'.repeat(1e4)); } catch (e) { print(e.name, e.message.slice(-9)); }`;
    assert.deepEqual(printed(script), ['SyntaxError too large']);
  });

  it('take steps for compiling again when there are too many to keep', () => {
    const script = (rounds: number) => `
      const all = Array.from({ length: 3000 }, (_, i) => new RegExp('^' + i));
      for (let round = 0; round < ${rounds}; round++) for (const pattern of all) pattern.test('');`;
    assert.ok(run(script(2)).steps - run(script(1)).steps > 1_000_000);
  });

  it('take as many steps whether or not they have been compiled before', () => {
    const steps = () => run(`new RegExp('[x-z]+once', 'i').test('Xonce'); /twice|[é-ü]/.test('ÿ€');`).steps;
    assert.equal(steps(), steps());
  });
});
