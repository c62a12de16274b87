import { DebuggerError } from '../gc/execution/debug';
import {
  OptionError,
  parseOption,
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

const OPTION_ATTRIBUTES = ['collector', 'fault', 'heapSize', 'maxSteps', 'maxTime'] as const;

/** There is a Pause button, so only the script's directive or `maxSteps` sets a limit on steps. */
export function layersOf(attributes: LaunchAttributes): OptionLayers {
  const overrides: Partial<RunOptions> = {};
  for (const name of OPTION_ATTRIBUTES) Object.assign(overrides, readAttribute(name, attributes[name]));
  return { settings: { ...attributes.settings, maxSteps: 0 }, overrides };
}

function readAttribute(name: keyof RunOptions, value: unknown): Partial<RunOptions> {
  try {
    return value === undefined || value === null ? {} : parseOption(name, String(value));
  } catch (error) {
    throw error instanceof OptionError
      ? new DebuggerError(`Launch attribute "${name}": ${error.message}`)
      : error;
  }
}
