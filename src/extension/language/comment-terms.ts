// The tables are keyed by the engine's types, so a new key, collector or code fails the type check until it is described.
import {
  COLLECTOR_NAMES,
  collectorsBrokenBy,
  DEFAULT_OPTIONS,
  describeCollector,
  DIRECTIVE_KEYS,
  type DirectiveKey,
  type ErrorCode,
  type FaultName,
  type FindingCode,
} from '../../gc/execution/run';
import { formatBytes, formatCount } from '../../text';

/** A word that means something in a comment. */
export interface Term {
  readonly name: string;
  /** Markdown. */
  readonly description: string;
}

export interface KeyTerm extends Term {
  /** Every valid value, or some usual ones if the value is a number. */
  readonly values: readonly Term[];
}

const FAULTS: Record<FaultName, string> = {
  'missed-root': 'The collector forgets that the stack holds roots.',
  'no-barrier': `The write barrier is left out, which breaks ${collectorsBrokenBy('no-barrier').join(' and ')}.`,
  'stale-marks': 'Marks are not cleared after a collection.',
};

const KEYS: Record<DirectiveKey, Omit<KeyTerm, 'name'>> = {
  collector: {
    description: `The garbage collector that runs this script. The default is \`${DEFAULT_OPTIONS.collector}\`.`,
    values: COLLECTOR_NAMES.map((name) => ({ name, description: describeCollector(name) })),
  },
  fault: {
    description: 'Breaks the collector on purpose, and turns the verifier on to catch the damage.',
    values: terms(FAULTS),
  },
  size: {
    description: `How large the heap may grow, such as \`4KB\`. A small heap collects more often. The default is ${formatBytes(DEFAULT_OPTIONS.heapSize)}.`,
    values: terms({
      '4KB': 'So small that collections soon start by themselves.',
      '64KB': 'Room for a few thousand small objects.',
      '16MB': 'Room for hundreds of thousands of small objects.',
      '1GB': 'The largest heap.',
    }),
  },
  'max-steps': {
    description: `How many steps the script may take before it is stopped as an endless loop. \`0\` means no limit. The default is ${formatCount(DEFAULT_OPTIONS.maxSteps)}.`,
    values: terms({ '1_000_000': 'Stops an endless loop almost at once.', '0': 'No limit.' }),
  },
  'max-time': {
    description:
      'How much virtual time timers may run for, such as `30s`. `0` means no limit. By default a script ends after one virtual minute, but only once intervals have fired 1,000 times or timers 10,000 times.',
    values: terms({
      '10s': 'Ends an interval early.',
      '1h': 'An hour, which passes in no real time.',
      '0': 'No limit.',
    }),
  },
  'max-call-depth': {
    description: `How many calls may be open at once. One more throws a \`RangeError\`. The default is ${formatCount(DEFAULT_OPTIONS.maxCallDepth)}.`,
    values: terms({
      '100': 'Stops a runaway recursion early.',
      '1_000_000': 'The deepest that calls can nest.',
    }),
  },
  'extra-rounds': {
    description: `The most rounds to add, unseen, to tell a leak from a cache that is still filling. \`0\` adds none. The default is ${formatCount(DEFAULT_OPTIONS.extraRounds)}. They also end after about two seconds' worth of steps, or longer in proportion to a higher number.`,
    values: terms({
      '0': 'Judges by the rounds that the script itself runs.',
      '10_000': 'Gives a large cache the time to fill.',
    }),
  },
};

const CODES: Record<Exclude<FindingCode, ErrorCode>, string> = {
  'growing-leak': 'Reachable memory under one holder keeps growing.',
  'lingering-reference': 'The script let go of an object, but something else still holds it.',
  'unreachable-cycle':
    'Unreachable objects refer to each other in a cycle, which reference counting would leak.',
  'caught-refusal': "Code went on without something that Node has, so the run may differ from Node's.",
};

export const DIRECTIVE: Term = {
  name: 'heap:',
  description:
    'Sets options for this script, as in `// heap: size=4KB`. It must come before the first statement. It wins over settings, and loses to command-line flags.',
};

export const SUPPRESSIONS = terms({
  'heap-ignore-next-line': 'Suppresses the finding with the given code on the next line.',
  'heap-ignore-file': 'Suppresses every finding with the given code in this file.',
});

export const KEY_TERMS: readonly KeyTerm[] = DIRECTIVE_KEYS.map((name) => ({ name, ...KEYS[name] }));
export const CODE_TERMS = terms(CODES);

function terms(descriptions: Record<string, string>): readonly Term[] {
  return Object.entries(descriptions).map(([name, description]) => ({ name, description }));
}
