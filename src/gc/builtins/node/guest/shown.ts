export const CUSTOM_INSPECT = Symbol.for('nodejs.util.inspect.custom');

export interface ShowOptions {
  readonly depth?: number | null;
  readonly colors?: boolean;
}

/** `util.inspect`, which is loaded only once something is to be shown. */
export function shown(value: unknown, options?: ShowOptions): string {
  const { inspect } = require('./util/inspect') as typeof import('./util/inspect');
  return inspect(value, options);
}

/** The options for what is one level further in. */
export function nested(options: ShowOptions): ShowOptions {
  return { ...options, depth: typeof options.depth === 'number' ? options.depth - 1 : null };
}

/** For a custom inspect method: the object's class, then these fields. */
export function shownAs(object: object, fields: object, depth: number, options: ShowOptions): string {
  const { name } = object.constructor;
  if (depth < 0) return `[${name}]`;
  return `${name} ${shown(fields, nested(options))}`;
}
