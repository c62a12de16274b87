import { formatBytes, formatCount } from '../../../text';
import { COLLECTOR_NAMES, FAULT_NAMES, type RunOptions } from './options';
import { didYouMean } from './suggestion';

/** An option's value is wrong. The message says why, and leaves it to the caller to say where. */
export class OptionError extends Error {}

const SIZE_UNITS: Readonly<Record<string, number>> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };
const TIME_UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
const MIN_HEAP_SIZE = 64;
const MAX_HEAP_SIZE = 2 ** 30;
const MAX_CALL_DEPTH = 1_000_000;
const MAX_SOURCE_SIZE = 64 * 2 ** 20;

const PARSERS: { readonly [Name in keyof RunOptions]-?: (text: string) => RunOptions[Name] } = {
  collector: (text) => oneOf('collector', text, COLLECTOR_NAMES),
  fault: (text) => oneOf('fault', text, FAULT_NAMES),
  heapSize: parseSize,
  maxSteps: (text) => parseCount(text, 0),
  maxTime: parseDuration,
  maxCallDepth: (text) => parseCount(text, 1),
  maxSourceSize: parseSize,
  maxOutput: parseSize,
  stress: parseFlag,
  verify: parseFlag,
  findings: parseFlag,
  extraRounds: (text) => parseCount(text, 0),
};

export const OPTION_NAMES = Object.keys(PARSERS) as readonly (keyof RunOptions)[];

/** Reads an option as users write it, be that in a flag, a setting, a directive or a call. Throws `OptionError`. */
export function parseOption(name: keyof RunOptions, text: string): Partial<RunOptions> {
  const option = { [name]: PARSERS[name](text) };
  checkRanges(option);
  return option;
}

/** `4096`, `4KB`, `4 kb`, `1.5M` or `4KiB`. A kilobyte is 1,024 bytes. */
function parseSize(text: string): number {
  const [, amount, unit = ''] = /^(\d[\d_]*(?:\.\d+)?)\s*(?:([kmg])i?)?b?$/i.exec(text.trim()) ?? [];
  const bytes = Math.floor(Number(amount?.replaceAll('_', '')) * SIZE_UNITS[unit.toLowerCase()]);
  if (!(bytes >= 1)) throw new OptionError(`"${text}" is not a size. Write it as 4096, 4KB or 16MB.`);
  return bytes;
}

/** Takes 1000000, 1,000,000, 1_000_000 and 1e6. */
export function parseCount(text: string, least: number): number {
  const isCount = /^(\d+(_\d+)*|\d{1,3}(,\d{3})+|\d+(\.\d+)?e\d+)$/i.test(text);
  const count = isCount ? Number(text.replace(/[_,]/g, '')) : NaN;
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw new OptionError(`"${text}" is not a whole number from ${least} to ${Number.MAX_SAFE_INTEGER}.`);
}

/** `500ms`, `30s`, `5 min`, `2h`, or a bare number of milliseconds. */
function parseDuration(text: string): number {
  const [, amount, unit = 'ms'] = /^(\d[\d_]*(?:\.\d+)?)\s*(ms|s|min|m|h)?$/i.exec(text.trim()) ?? [];
  const milliseconds = Math.ceil(Number(amount?.replaceAll('_', '')) * TIME_UNITS[unit.toLowerCase()]);
  if (Number.isSafeInteger(milliseconds)) return milliseconds;
  throw new OptionError(`"${text}" is not a length of time. Write it as 500ms, 30s, 5min or 2h.`);
}

function parseFlag(text: string): boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  throw new OptionError(`"${text}" is neither true nor false.`);
}

function oneOf<Name extends string>(noun: string, text: string, names: readonly Name[]): Name {
  const found = names.find((name) => name === text);
  if (found) return found;
  const hint = didYouMean(text, names) || ` The ${noun}s are: ${names.join(', ')}.`;
  throw new OptionError(`"${text}" is not a ${noun}.${hint}`);
}

/** Throws for a value that is well formed, but more or less than the engine can work with. */
export function checkRanges({ heapSize, maxCallDepth, maxSourceSize }: Partial<RunOptions>): void {
  if (heapSize !== undefined && !(heapSize >= MIN_HEAP_SIZE && heapSize <= MAX_HEAP_SIZE)) {
    const range = `from ${formatBytes(MIN_HEAP_SIZE)} to ${formatBytes(MAX_HEAP_SIZE)}`;
    throw new OptionError(`The heap size must be ${range}, not ${formatBytes(heapSize)}.`);
  }
  if (maxCallDepth !== undefined && !(maxCallDepth >= 1 && maxCallDepth <= MAX_CALL_DEPTH)) {
    throw new OptionError(`The call depth must be from 1 to ${formatCount(MAX_CALL_DEPTH)}.`);
  }
  if (maxSourceSize !== undefined && !(maxSourceSize <= MAX_SOURCE_SIZE)) {
    throw new OptionError(`The source size can be at most ${formatBytes(MAX_SOURCE_SIZE)}.`);
  }
}
