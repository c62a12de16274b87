import { codedError, illegalConstructor, missingArgs } from '../errors';
import { now } from '../scheduling';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { validateNumber, validateObject } from '../validation';
import { defineInterface } from '../web/interfaces';

export const INTERNAL = Symbol('internal');

/** An entry keeps a copy, so that it does not change afterwards. */
export function copyOfDetail(detail: unknown): unknown {
  if (detail === undefined || detail === null) return null;
  return (require('../structured-clone') as typeof import('../structured-clone')).structuredClone(detail);
}

export function validateTimestamp(time: unknown, name: string): asserts time is number {
  validateNumber(time, name);
  if (time < 0)
    throw codedError(TypeError, 'ERR_PERFORMANCE_INVALID_TIMESTAMP', `${time} is not a valid timestamp`);
}

export class PerformanceEntry {
  readonly #name: string;
  readonly #entryType: string;
  readonly #startTime: number;
  readonly #duration: number;
  readonly #detail: unknown;

  constructor(
    key: unknown,
    name: string,
    entryType: string,
    startTime: number,
    duration: number,
    detail: unknown,
  ) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#name = name;
    this.#entryType = entryType;
    this.#startTime = startTime;
    this.#duration = duration;
    this.#detail = detail;
  }

  get name(): string {
    return this.#name;
  }

  get entryType(): string {
    return this.#entryType;
  }

  get startTime(): number {
    return this.#startTime;
  }

  get duration(): number {
    return this.#duration;
  }

  get detail(): unknown {
    return this.#detail;
  }

  toJSON(): object {
    const { name, entryType, startTime, duration, detail } = this;
    return { name, entryType, startTime, duration, detail };
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    return shownAs(this, this.toJSON(), depth, options);
  }
}

export class PerformanceMark extends PerformanceEntry {
  constructor(name: unknown, options: unknown = undefined) {
    if (arguments.length === 0) throw missingArgs('name');
    const given = options ?? {};
    validateObject(given, 'options');
    const startTime = given.startTime ?? now();
    validateTimestamp(startTime, 'startTime');
    super(INTERNAL, `${name}`, 'mark', startTime, 0, copyOfDetail(given.detail));
  }
}

export class PerformanceMeasure extends PerformanceEntry {}

/** Oldest first. */
export function selectEntries(
  entries: Iterable<PerformanceEntry>,
  name: unknown,
  type: unknown,
): PerformanceEntry[] {
  return [...entries]
    .filter(
      (entry) =>
        (name === undefined || entry.name === `${name}`) && (type === undefined || entry.entryType === type),
    )
    .sort((a, b) => a.startTime - b.startTime);
}

[PerformanceEntry, PerformanceMark, PerformanceMeasure].forEach(defineInterface);
