// The engine's formatter, which `console.log` uses too.

export interface InspectOptions {
  readonly showHidden?: boolean;
  readonly depth?: number | null;
  readonly colors?: boolean;
  readonly customInspect?: boolean;
  readonly showProxy?: boolean;
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
  readonly breakLength?: number;
  readonly compact?: number | boolean;
  readonly sorted?: boolean;
  readonly getters?: boolean;
}

interface Inspect {
  (value: unknown, options?: InspectOptions): string;
  readonly colors: Readonly<Record<string, readonly [on: number, off: number] | undefined>>;
}

export const inspect = require.intrinsic<Inspect>('inspect');
export const format = require.intrinsic<(...values: unknown[]) => string>('FormatNatives.format');
export const formatWithOptions = require.intrinsic<(options: InspectOptions, ...values: unknown[]) => string>(
  'FormatNatives.formatWithOptions',
);
