import { parseArgs } from 'node:util';
import {
  COLLECTOR_NAMES,
  didYouMean,
  OptionError,
  parseCount,
  parseOption,
  type RunOptions,
} from '../gc/execution/run';

export class UsageError extends Error {}

const FORMATS = ['text', 'json', 'sarif'] as const;
const COMMANDS = ['run', 'check', 'compare', 'snapshot', 'dap'] as const;
type Command = (typeof COMMANDS)[number];
type Overrides = { -readonly [Name in keyof RunOptions]?: RunOptions[Name] };

export interface RunFileRequest {
  readonly command: 'run';
  readonly file: string;
  readonly overrides: Overrides;
  readonly trace: boolean;
}

export interface CheckRequest {
  readonly command: 'check';
  readonly files: readonly string[];
  readonly overrides: Overrides;
  readonly format: (typeof FORMATS)[number];
}

export interface CompareRequest {
  readonly command: 'compare';
  readonly file: string;
  readonly overrides: Overrides;
  readonly format: 'text' | 'json';
}

export interface SnapshotRequest {
  readonly command: 'snapshot';
  readonly file: string;
  readonly overrides: Overrides;
  readonly output: string;
  /** From 1. Without it, the end of the script. */
  readonly collection: number | undefined;
}

export type Request =
  | RunFileRequest
  | CheckRequest
  | CompareRequest
  | SnapshotRequest
  | { readonly command: 'help' | 'version' | 'dap' };

interface Flag {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  /** The commands that take it; without this, all do. */
  readonly only?: readonly Command[];
  readonly example?: string;
  /** The option that its value gives, or for a flag with no value, what it sets. */
  readonly option?: keyof RunOptions;
  readonly sets?: Overrides;
}

const FLAGS: Record<string, Flag> = {
  collector: {
    type: 'string',
    only: ['run', 'check', 'snapshot'],
    example: COLLECTOR_NAMES[0],
    option: 'collector',
  },
  fault: { type: 'string', example: 'no-barrier', option: 'fault' },
  'heap-size': { type: 'string', example: '4KB', option: 'heapSize' },
  'max-steps': { type: 'string', example: '1000000', option: 'maxSteps' },
  'max-time': { type: 'string', example: '5min', option: 'maxTime' },
  'max-call-depth': { type: 'string', example: '50000', option: 'maxCallDepth' },
  'max-source-size': { type: 'string', example: '20MB', option: 'maxSourceSize' },
  'max-output': { type: 'string', example: '4MB', option: 'maxOutput' },
  'extra-rounds': { type: 'string', only: ['run', 'check'], example: '5000', option: 'extraRounds' },
  stress: { type: 'boolean', sets: { stress: true } },
  verify: { type: 'boolean', sets: { verify: true } },
  'no-findings': { type: 'boolean', only: ['run'], sets: { findings: false } },
  trace: { type: 'boolean', only: ['run'] },
  format: { type: 'string', only: ['check', 'compare'], example: 'json' },
  output: { type: 'string', short: 'o', only: ['snapshot'], example: 'out.heapsnapshot' },
  collection: { type: 'string', only: ['snapshot'], example: '3' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
};

/** Throws a `UsageError` that says how to put wrong usage right. */
export function parseArguments(args: readonly string[]): Request {
  // Not strict: our own messages can suggest the nearest flag.
  const { tokens, positionals } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  const given = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const written = args[token.index].split('=')[0];
    given.set(token.name, flagValue(token.name, written, token.value));
  }

  const [name, ...files] = positionals;
  if (given.has('help') || name === 'help') return { command: 'help' };
  if (given.has('version')) return { command: 'version' };
  const command = commandNamed(name);
  if (command === 'dap') {
    if (files.length + given.size === 0) return { command };
    throw new UsageError(
      '"dap" takes no arguments. The editor\'s launch request names the script and its options.',
    );
  }
  const overrides = overridesFor(command, given);
  if (files.length === 0) throw new UsageError(`Name a script: heapscript ${command} FILE`);
  if (command === 'check') {
    return { command, files, overrides, format: oneOf('format', given.get('format') ?? 'text', FORMATS) };
  }
  if (files.length > 1) {
    throw new UsageError(`"${command}" takes one script, but got ${files.join(', ')}. "check" takes many.`);
  }
  if (command === 'compare') {
    const format = oneOf('format', given.get('format') ?? 'text', ['text', 'json'] as const);
    return { command, file: files[0], overrides, format };
  }
  if (command === 'snapshot') {
    const output = given.get('output');
    if (output === undefined)
      throw new UsageError(`Name the file to write: heapscript snapshot ${files[0]} -o out.heapsnapshot`);
    const chosen = given.get('collection');
    const collection = chosen === undefined ? undefined : asUsage('collection', () => parseCount(chosen, 1));
    return { command, file: files[0], overrides, output, collection };
  }
  return { command, file: files[0], overrides, trace: given.has('trace') };
}

function flagValue(name: string, written: string, value: string | undefined): string {
  if (!Object.hasOwn(FLAGS, name)) {
    const known = Object.keys(FLAGS).map((flag) => `--${flag}`);
    throw new UsageError(`Unknown option ${written}.${didYouMean(written.replace(/^-+/, '--'), known)}`);
  }
  const { type, example } = FLAGS[name];
  if (type === 'boolean' && value !== undefined) throw new UsageError(`--${name} takes no value.`);
  if (type === 'string' && (!value || value.startsWith('--'))) {
    throw new UsageError(`--${name} needs a value, as in --${name} ${example}.`);
  }
  return value ?? '';
}

function commandNamed(name: string | undefined): Command {
  if (name === undefined) throw new UsageError('Name a command and a script, as in "heapscript run FILE".');
  if (/\.(heap|[mc]?js)$/i.test(name)) {
    throw new UsageError(`Name a command first. Did you mean "heapscript run ${name}"?`);
  }
  return oneOf('command', name, COMMANDS);
}

function overridesFor(command: Command, given: ReadonlyMap<string, string>): Overrides {
  const overrides: Overrides = {};
  for (const [name, value] of given) {
    const { only = COMMANDS, option, sets } = FLAGS[name];
    if (!only.includes(command)) {
      const owners = `"${only.join('", "')}"`.replace(/, (?=[^,]*$)/, ' and ');
      throw new UsageError(`--${name} is an option of ${owners}, not of "${command}".`);
    }
    Object.assign(overrides, option ? asUsage(name, () => parseOption(option, value)) : sets);
  }
  return overrides;
}

function asUsage<T>(flag: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(`--${flag}: ${error.message}`) : error;
  }
}

function oneOf<Choice extends string>(noun: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const advice = didYouMean(value, choices) || ` Choose from: ${choices.join(', ')}.`;
  throw new UsageError(`Unknown ${noun} "${value}".${advice}`);
}
