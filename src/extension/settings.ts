import { OptionError, parseOption, type RunOptions } from '../gc/execution/run';

const RUN_SETTINGS = [
  'collector',
  'heapSize',
  'maxSteps',
  'maxTime',
  'maxCallDepth',
  'maxSourceSize',
  'maxOutput',
  'extraRounds',
] as const;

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
  const settings: Partial<RunOptions> = {};
  for (const name of RUN_SETTINGS) {
    const value = valueOf(name);
    if (value === undefined || value === null) continue;
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    // This one is empty by default, which leaves the limit to the engine.
    if (name === 'maxTime' && text.trim() === '') continue;
    try {
      Object.assign(settings, parseOption(name, text));
    } catch (error) {
      throw error instanceof OptionError ? new SettingError(`heapscript.${name}`, error.message) : error;
    }
  }
  return settings;
}

export type CheckOn = 'manual' | 'save' | 'idle';

/** An invalid value means `manual`, so that a typing error never makes scripts run automatically. */
export function readCheckOn(value: unknown): CheckOn {
  if (value === undefined || value === null) return 'save';
  return value === 'save' || value === 'idle' ? value : 'manual';
}
