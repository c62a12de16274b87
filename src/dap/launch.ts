import { DebuggerError } from '../gc/execution/debug';
import {
  checkRanges,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseFault,
  parseSize,
  type OptionLayers,
  type RunOptions,
  type Script,
} from '../gc/execution/run';
import type { FileSystem } from '../modules/file-system';
import { Project } from '../modules/project';
import type { LaunchAttributes } from './protocol';

/** Gives the script at a path under its full name, or throws `DebuggerError`. A relative path starts at `cwd`. */
export type ScriptReader = (path: string, cwd?: string) => Script;

/** Files are named by their full paths, which is how a client knows them. */
export function projectOf(
  { program, cwd: given, text, typescript, place, settings }: LaunchAttributes,
  files: FileSystem,
  read: ScriptReader,
): Project {
  if (typeof program !== 'string' || program === '')
    throw new DebuggerError('Set "program" to the script to debug.');
  // A script that is on no disk has no folders to look at.
  const cwd = workingDirectory(given, place?.fetched ? undefined : files);
  const script = typeof text === 'string' ? { file: program, text, typescript } : read(program, cwd);
  const maxSourceSize = settings?.maxSourceSize;
  return new Project(script, {
    ...(place ?? { path: script.file }),
    files,
    nameOf: (path) => path,
    maxSourceSize,
    cwd,
  });
}

function workingDirectory(cwd: unknown, files: FileSystem | undefined): string | undefined {
  if (cwd === undefined || cwd === null || cwd === '') return undefined;
  if (typeof cwd !== 'string') throw new DebuggerError('Launch attribute "cwd": Write the path of a folder.');
  if (files && files.kindOf(files.absolute(cwd)) !== 'folder')
    throw new DebuggerError(`Launch attribute "cwd": There is no folder ${cwd}.`);
  return cwd;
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
