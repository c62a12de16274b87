import {
  checkRanges,
  didYouMean,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseFault,
  parseSize,
  type RunOptions,
} from '../gc/execution/run';
import type { Options } from './public-types';

const READERS: { readonly [Key in keyof Options]-?: (text: string) => RunOptions[Key] } = {
  collector: parseCollector,
  fault: parseFault,
  heapSize: parseSize,
  maxSteps: (text) => parseCount(text, 0),
  maxTime: parseDuration,
  maxCallDepth: (text) => parseCount(text, 1),
  maxSourceSize: parseSize,
  maxOutput: parseSize,
  stress: parseFlag,
  verify: parseFlag,
  findings: parseFlag,
};

function parseFlag(text: string): boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  throw new OptionError(`"${text}" is neither true nor false.`);
}

/** Callers need not be typed, so all is checked. A wrong option is the caller's mistake, and so is thrown. */
export function readOptions(options: Options): Partial<RunOptions> {
  const readers = new Map(Object.entries(READERS));
  const overrides: Partial<RunOptions> = {};
  for (const [key, value] of Object.entries(options)) {
    const read = readers.get(key);
    if (!read) throw new TypeError(`"${key}" is not an option.${didYouMean(key, [...readers.keys()])}`);
    try {
      if (value !== undefined) checkRanges(Object.assign(overrides, { [key]: read(String(value)) }));
    } catch (error) {
      throw error instanceof OptionError ? new RangeError(`${key}: ${error.message}`) : error;
    }
  }
  return overrides;
}
