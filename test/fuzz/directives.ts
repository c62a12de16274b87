import assert from 'node:assert/strict';
import {
  checkSyntax,
  COLLECTOR_NAMES,
  DEFAULT_OPTIONS,
  DIRECTIVE_KEYS,
  FAULT_NAMES,
  prepare,
  type DirectiveKey,
  type RunOptions,
} from '../../src/gc/execution/run';
import { Random } from './random';

type Spelling = (random: Random) => [text: string, options: Partial<RunOptions>];

const SIZE_UNITS = {
  '': 1,
  B: 1,
  k: 2 ** 10,
  KB: 2 ** 10,
  kb: 2 ** 10,
  KiB: 2 ** 10,
  M: 2 ** 20,
  MB: 2 ** 20,
};
const TIME_UNITS = { '': 1, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
const NOISE = [
  ...DIRECTIVE_KEYS,
  ...[
    '=',
    '==',
    ',',
    ' ',
    '\t',
    '\n',
    '\r',
    '*',
    '/',
    ':',
    'heap:',
    '-',
    '.',
    '_',
    '"',
    '\\',
    '\0',
    '\x1b[2J',
  ],
  ...[
    '0',
    '9'.repeat(400),
    '1e999',
    'NaN',
    'KB',
    'é',
    '😀',
    '\ud800',
    '\u2028',
    '\u00a0',
    '__proto__',
    'toString',
  ],
];

const SPELLINGS: Readonly<Record<DirectiveKey, Spelling>> = {
  collector: (random) => {
    const collector = random.pick(COLLECTOR_NAMES);
    return [collector, { collector }];
  },
  fault: (random) => {
    const fault = random.pick(FAULT_NAMES);
    return [fault, { fault, verify: true }];
  },
  size: (random) => {
    const [text, heapSize] = measure(random, SIZE_UNITS);
    return [text, { heapSize }];
  },
  'max-time': (random) => {
    const [text, maxTime] = measure(random, TIME_UNITS);
    return [text, { maxTime }];
  },
  'max-steps': (random) => {
    const [text, maxSteps] = count(random);
    return [text, { maxSteps }];
  },
  'max-call-depth': (random) => {
    const [text, maxCallDepth] = count(random);
    return [text, { maxCallDepth }];
  },
  'extra-rounds': (random) => {
    const [text, extraRounds] = count(random);
    return [text, { extraRounds }];
  },
};

function measure(random: Random, units: Readonly<Record<string, number>>): [string, number] {
  const [unit, factor] = random.pick(Object.entries(units));
  const amount = 64 + random.below(900) + (factor > 1 && random.oneIn(3) ? 0.5 : 0);
  const gap = random.pick(['', ' ']);
  return [`${amount}${gap}${unit}`, amount * factor];
}

function count(random: Random): [string, number] {
  const thousands = 1 + random.below(999);
  return [`${thousands}${random.pick(['000', '_000', ',000', 'e3'])}`, thousands * 1000];
}

function directiveOf(random: Random): [text: string, options: Partial<RunOptions>] {
  const options: Partial<RunOptions> = {};
  const settings = Array.from({ length: 1 + random.below(4) }, () => {
    const key = random.pick(DIRECTIVE_KEYS);
    const [value, set] = SPELLINGS[key](random);
    Object.assign(options, set);
    return key + random.pick(['=', '=', ' = ', '= ']) + value;
  });
  const [open, close, ...separators] = random.pick([
    ['// heap: ', '', ' ', ', ', ',', '\t'],
    ['//heap:', ' ', ' '],
    ['/* heap: ', ' */', ' ', '\n', '\r\n'],
    ['/**\n * heap: ', '\n */', ', ', '\n * '],
  ]);
  const before = random.pick(['', '\n', '\ufeff', '#!/usr/bin/env heapscript\n', '// 😀 A title.\r\n']);
  return [before + open + settings.join(random.pick(separators)) + close, options];
}

function damaged(text: string, random: Random): string {
  for (let left = 1 + random.below(3); left > 0; left--) {
    const at = random.below(text.length + 1);
    text = text.slice(0, at) + (random.oneIn(4) ? '' : random.pick(NOISE)) + text.slice(at + random.below(4));
  }
  return text;
}

/** A valid directive must give its options, and a damaged one at worst a located error. Returns a report if not. */
export function tryDirective(seed: number): string | undefined {
  const random = new Random(seed);
  const [valid, options] = directiveOf(random);
  let text = `${valid}\n1;`;
  try {
    const prepared = prepare({ file: 'fuzz.heap', text }, {});
    assert.equal(prepared.error?.message, undefined);
    assert.deepEqual(prepared.options, { ...DEFAULT_OPTIONS, ...options });
    text = `${damaged(valid, random)}\n1;`;
    assertLocated(text);
    return undefined;
  } catch (error) {
    return `Seed ${seed}, directive ${JSON.stringify(text)}: ${String(error)}`;
  }
}

function assertLocated(text: string): void {
  const finding = checkSyntax({ file: 'fuzz.heap', text });
  if (!finding) return;
  const lines = text.split(/\r\n|\n|\r/);
  const isInside = (line: number, column: number): boolean =>
    line >= 1 && line <= lines.length && column >= 1 && column <= lines[line - 1].length + 1;
  const { line, column, endLine, endColumn, message } = finding;
  const place = `${line}:${column}-${endLine}:${endColumn}`;
  assert.ok(isInside(line, column) && isInside(endLine, endColumn), `${place} is outside the text`);
  assert.ok(endLine > line || (endLine === line && endColumn >= column), `${place} runs backwards`);
  assert.notEqual(message, '');
}
