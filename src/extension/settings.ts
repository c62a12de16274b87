import {
  COLLECTOR_NAMES,
  type CollectorName,
  OptionError,
  parseSize,
  type RunOptions,
} from '../gc/execution';

export class SettingError extends Error {
  constructor(
    readonly setting: string,
    problem: string,
  ) {
    super(`The setting ${setting} is not valid. ${problem}`);
  }
}

/** `valueOf` looks a name up under `heapscript`. The editor passes on any JSON, whatever the schema says. */
export function readSettings(valueOf: (name: string) => unknown): Partial<RunOptions> {
  const settings: { -readonly [Name in keyof RunOptions]?: RunOptions[Name] } = {};

  function read<Name extends keyof RunOptions>(
    name: Name,
    parse: (value: unknown) => RunOptions[Name],
  ): void {
    const value = valueOf(name);
    if (value === undefined || value === null) return;
    try {
      settings[name] = parse(value);
    } catch (error) {
      throw error instanceof OptionError ? new SettingError(`heapscript.${name}`, error.message) : error;
    }
  }

  read('collector', collector);
  read('heapSize', size);
  read('maxSteps', (value) => count(value, 0));
  read('maxCallDepth', (value) => count(value, 1));
  read('maxSourceSize', size);
  read('maxOutput', size);
  return settings;
}

function collector(value: unknown): CollectorName {
  const name = COLLECTOR_NAMES.find((candidate) => candidate === value);
  if (name !== undefined) return name;
  throw new OptionError(`${JSON.stringify(value)} is not one of: ${COLLECTOR_NAMES.join(', ')}.`);
}

function size(value: unknown): number {
  return parseSize(typeof value === 'string' ? value : JSON.stringify(value));
}

function count(value: unknown, least: number): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
  throw new OptionError(`${JSON.stringify(value)} is not a whole number of ${least} or more.`);
}
