import {
  checkRanges,
  DebuggerError,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseFault,
  parseSize,
  type OptionLayers,
  type RunOptions,
  type Script,
} from '../gc/execution';
import type { FileSystem } from '../modules/file-system';
import { Project } from '../modules/project';
import type { LaunchAttributes } from './protocol';

/** Gives the script at a path under its full name, or throws `DebuggerError`. */
export type ScriptReader = (path: string) => Script;

/** Files are named by their full paths, which is how a client knows them. */
export function projectOf(
  { program, text, typescript, place, settings }: LaunchAttributes,
  files: FileSystem,
  read: ScriptReader,
): Project {
  if (typeof program !== 'string' || program === '')
    throw new DebuggerError('Set "program" to the script to debug.');
  const script = typeof text === 'string' ? { file: program, text, typescript } : read(program);
  const maxSourceSize = settings?.maxSourceSize;
  return new Project(script, {
    ...(place ?? { path: script.file }),
    files,
    nameOf: (path) => path,
    maxSourceSize,
  });
}

/** There is a Pause button, so only the script's directive or `maxSteps` sets a limit on steps. */
export function layersOf({
  collector,
  fault,
  heapSize,
  maxSteps,
  maxTime,
  settings,
}: LaunchAttributes): OptionLayers {
  const overrides = {
    ...attribute('collector', collector, (text) => ({ collector: parseCollector(text) })),
    ...attribute('fault', fault, (text) => ({ fault: parseFault(text) })),
    ...attribute('heapSize', heapSize, (text) => ({ heapSize: parseSize(text) })),
    ...attribute('maxSteps', maxSteps, (text) => ({ maxSteps: parseCount(text, 0) })),
    ...attribute('maxTime', maxTime, (text) => ({ maxTime: parseDuration(text) })),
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
