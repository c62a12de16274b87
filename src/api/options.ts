import { didYouMean, OptionError, OPTION_NAMES, parseOption, type RunOptions } from '../gc/execution/run';
import type { Options } from './public-types';

/** Callers need not be typed, so all is checked. A wrong option is the caller's mistake, and so is thrown. */
export function readOptions(options: Options): Partial<RunOptions> {
  const overrides: Partial<RunOptions> = {};
  for (const [key, value] of Object.entries(options)) {
    const name = OPTION_NAMES.find((each) => each === key);
    if (!name) throw new TypeError(`"${key}" is not an option.${didYouMean(key, OPTION_NAMES)}`);
    try {
      if (value !== undefined) Object.assign(overrides, parseOption(name, String(value)));
    } catch (error) {
      throw error instanceof OptionError ? new RangeError(`${key}: ${error.message}`) : error;
    }
  }
  return overrides;
}
