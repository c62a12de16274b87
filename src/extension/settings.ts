import {
  checkRanges,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseSize,
  type RunOptions,
} from '../gc/execution/run';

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

  function read<Name extends keyof RunOptions>(name: Name, parse: (text: string) => RunOptions[Name]): void {
    const value = valueOf(name);
    if (value === undefined || value === null) return;
    try {
      settings[name] = parse(typeof value === 'string' ? value : JSON.stringify(value));
      checkRanges(settings);
    } catch (error) {
      throw error instanceof OptionError ? new SettingError(`heapscript.${name}`, error.message) : error;
    }
  }

  read('collector', parseCollector);
  read('heapSize', parseSize);
  read('maxSteps', (text) => parseCount(text, 0));
  read('maxTime', (text) => (text.trim() === '' ? undefined : parseDuration(text)));
  read('maxCallDepth', (text) => parseCount(text, 1));
  read('maxSourceSize', parseSize);
  read('maxOutput', parseSize);
  return settings;
}

export type CheckOn = 'manual' | 'save' | 'idle';

/** An invalid value means `manual`, so that a typing error never makes scripts run automatically. */
export function readCheckOn(value: unknown): CheckOn {
  if (value === undefined || value === null) return 'save';
  return value === 'save' || value === 'idle' ? value : 'manual';
}
