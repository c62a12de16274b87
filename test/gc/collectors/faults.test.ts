import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { DESCRIPTORS } from '../../../src/gc/collectors/catalogue';
import {
  COLLECTOR_NAMES,
  DEFAULT_OPTIONS,
  describeIdleFault,
  FAULT_NAMES,
} from '../../../src/gc/execution/run';
import { run } from '../run';

const verdict = (text: string, options = {}) =>
  run(text, options).findings.map(({ line, code, message }) => `${line} ${code}: ${message}`);
const example = (name: string) => readFileSync(`examples/${name}.heap`, 'utf8');

describe('a fault', () => {
  it('is explained at the line where the collector lost track', () => {
    assert.deepEqual(
      ['18-fault-missed-root', '19-fault-no-barrier', '20-fault-stale-marks'].flatMap((name) =>
        verdict(example(name)),
      ),
      [
        '6 heap-corruption: draft was freed while `draft` still points to it: the collector forgot that the stack holds roots.',
        '9 heap-corruption: gem was freed while `a.left` still points to it: it was stored into a black object with no barrier.',
        '6 heap-corruption: child was freed while `parent.left` still points to it: its holder was still marked from the collection before, so it was never scanned.',
      ],
    );
  });

  it('is caught when it only keeps garbage', () => {
    assert.deepEqual(
      verdict('let a = label(pair(), "A"); gc();\na = null;\nprint(gc());', { fault: 'stale-marks' }),
      [
        '3 heap-corruption: A survived though nothing reaches it: its mark was left over from the collection before.',
      ],
    );
  });

  it('is caught when a pointer is left behind by a move, even if another object is now there', () => {
    const text = 'pair();\nconst a = label(pair(), "A"), b = pair();\n{ const local = a;\ngc(); }';
    for (const { name: collector } of DESCRIPTORS.filter(({ moving }) => moving !== 'none')) {
      assert.deepEqual(verdict(text, { fault: 'missed-root', collector }), [
        '4 heap-corruption: A was moved while `local` still points to its old address: the collector forgot that the stack holds roots.',
      ]);
    }
  });

  it('is caught when the remembered set is missing', () => {
    assert.match(
      verdict(example('17-generations'), { fault: 'no-barrier' })[0],
      /^7 .*`registry.left`.*into an old object with no barrier/,
    );
  });

  it('says so where it has nothing to break', () => {
    assert.match(
      describeIdleFault({ ...DEFAULT_OPTIONS, fault: 'no-barrier' }),
      /It breaks: incremental, generational\.$/,
    );
    assert.equal(describeIdleFault({ ...DEFAULT_OPTIONS, fault: 'stale-marks' }), undefined);
  });

  const SMALL = { heapSize: 2 ** 23, maxCallDepth: 2000 };
  const programs: { name: string; text: string; right: string }[] = [];
  before(() => {
    for (const name of readdirSync('test/language')) {
      if (!/^(program-|builtin-weak|closures|classes).*\.heap$/.test(name)) continue;
      const text = readFileSync(`test/language/${name}`, 'utf8');
      programs.push({ name, text, right: run(text, { findings: false }).output });
    }
  });
  for (const fault of FAULT_NAMES) {
    for (const collector of COLLECTOR_NAMES) {
      const isIdle = describeIdleFault({ ...DEFAULT_OPTIONS, fault, collector }) !== undefined;
      it(`${fault} under ${collector} is ${isIdle ? 'harmless' : 'caught, or else does no harm'}`, () => {
        let caught = 0;
        for (const { name, text, right } of programs) {
          for (const stress of isIdle ? [false] : [false, true]) {
            const { output, findings, failed } = run(text, {
              ...SMALL,
              fault,
              collector,
              stress,
              maxSteps: 3_000_000,
            });
            assert.equal(output, failed ? right.slice(0, output.length) : right, name);
            const { code, message } = findings.at(-1) ?? {};
            if (!failed || code === 'limit') continue;
            assert.match(
              `${code}: ${message}`,
              /^heap-corruption: .* (was freed while|was moved while|survived though) /,
              name,
            );
            caught++;
          }
        }
        assert.equal(caught > 0, !isIdle);
      });
    }
  }
});
