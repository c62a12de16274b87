import {
  checkRanges,
  DebuggerError,
  OptionError,
  parseCollector,
  parseCount,
  parseFault,
  parseSize,
  type OptionLayers,
  type RunOptions,
  type Script,
} from '../gc/execution';
import type { LaunchAttributes } from './protocol';

/** Gives the script at a path under its full name, or throws `DebuggerError`. */
export type ScriptReader = (path: string) => Script;

export function scriptOf({ program, text }: LaunchAttributes, read: ScriptReader): Script {
  if (typeof program !== 'string' || program === '')
    throw new DebuggerError('Set "program" to the script to debug.');
  return typeof text === 'string' ? { file: program, text } : read(program);
}

/** There is a Pause button, so only the script's directive or `maxSteps` sets a limit on steps. */
export function layersOf({ collector, fault, heapSize, maxSteps, settings }: LaunchAttributes): OptionLayers {
  const overrides = {
    ...attribute('collector', collector, (text) => ({ collector: parseCollector(text) })),
    ...attribute('fault', fault, (text) => ({ fault: parseFault(text) })),
    ...attribute('heapSize', heapSize, (text) => ({ heapSize: parseSize(text) })),
    ...attribute('maxSteps', maxSteps, (text) => ({ maxSteps: parseCount(text, 0) })),
  };
  return { settings: { ...settings, maxSteps: 0 }, overrides };
}

function attribute(
  name: string,
  value: unknown,
  parse: (text: string) => Partial<RunOptions>,
): Partial<RunOptions> {
  try {
    const options = value === undefined || value === null ? {} : parse(String(value));
    checkRanges(options);
    return options;
  } catch (error) {
    throw error instanceof OptionError
      ? new DebuggerError(`Launch attribute "${name}": ${error.message}`)
      : error;
  }
}
