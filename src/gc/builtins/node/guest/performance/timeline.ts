import { codedError, missingArgs } from '../errors';
import { now } from '../scheduling';
import { validateFunction, validateString, type AnyFunction } from '../validation';
import { domException } from '../web/lazy-exception';
import { copyOfDetail, INTERNAL, PerformanceEntry, PerformanceMark, PerformanceMeasure } from './entries';
import { selectEntries, validateTimestamp } from './entries';

// The methods of `performance`. As on Node, marks and measures are kept until they are cleared.

interface MeasureOptions {
  readonly start?: unknown;
  readonly end?: unknown;
  readonly duration?: unknown;
  readonly detail?: unknown;
}

let marks: PerformanceEntry[] = [];
let measures: PerformanceEntry[] = [];
const lastMarkTimes = new Map<string, number>();
export const observers = new Set<(entry: PerformanceEntry) => void>();

function announce(entry: PerformanceEntry): PerformanceEntry {
  for (const observer of observers) observer(entry);
  return entry;
}

export function mark(name: unknown, options: unknown = undefined): PerformanceEntry {
  if (arguments.length === 0) throw missingArgs('name');
  const entry = new PerformanceMark(name, options);
  lastMarkTimes.set(entry.name, entry.startTime);
  marks.push(entry);
  return announce(entry);
}

function timeOf(point: unknown): number {
  if (typeof point === 'number') {
    validateTimestamp(point, 'mark');
    return point;
  }
  const time = lastMarkTimes.get(`${point}`);
  if (time !== undefined) return time;
  throw domException(`The "${point}" performance mark has not been set`, 'SyntaxError');
}

function invalidOptions(message: string): Error {
  return codedError(TypeError, 'ERR_PERFORMANCE_MEASURE_INVALID_OPTIONS', message);
}

export function measure(
  name: unknown,
  from: unknown = undefined,
  endMark: unknown = undefined,
): PerformanceEntry {
  validateString(name, 'name');
  const hasOptions = typeof from === 'object' && from !== null;
  const options: MeasureOptions = hasOptions ? from : { start: from ?? undefined };
  if (hasOptions && endMark !== undefined && (options.start ?? options.end) !== undefined)
    throw invalidOptions('endMark must not be specified');
  const [start, end, duration] = [options.start, endMark ?? options.end, options.duration].map((point) =>
    point === undefined ? point : timeOf(point),
  );
  if (start !== undefined && end !== undefined && duration !== undefined)
    throw invalidOptions('Must not have options.start, options.end, and options.duration specified');
  const endTime = end ?? (start !== undefined && duration !== undefined ? start + duration : now());
  const startTime = start ?? (end !== undefined && duration !== undefined ? end - duration : 0);
  const entry = new PerformanceMeasure(
    INTERNAL,
    name,
    'measure',
    startTime,
    endTime - startTime,
    copyOfDetail(options.detail),
  );
  measures.push(entry);
  return announce(entry);
}

function without(entries: PerformanceEntry[], name: unknown): PerformanceEntry[] {
  return name === undefined ? [] : entries.filter((entry) => entry.name !== `${name}`);
}

export function clearMarks(name: unknown = undefined): void {
  marks = without(marks, name);
  if (name === undefined) lastMarkTimes.clear();
  else lastMarkTimes.delete(`${name}`);
}

export function clearMeasures(name: unknown = undefined): void {
  measures = without(measures, name);
}

export function getEntries(): PerformanceEntry[] {
  return selectEntries([...marks, ...measures], undefined, undefined);
}

export function getEntriesByName(name: unknown, type: unknown = undefined): PerformanceEntry[] {
  if (arguments.length === 0) throw missingArgs('name');
  return selectEntries([...marks, ...measures], `${name}`, type);
}

export function getEntriesByType(type: unknown): PerformanceEntry[] {
  if (arguments.length === 0) throw missingArgs('type');
  return selectEntries([...marks, ...measures], undefined, `${type}`);
}

export function timerify(timed: unknown): AnyFunction {
  validateFunction(timed, 'fn');
  const callee = timed;
  function timerified(this: unknown, ...values: unknown[]): unknown {
    const start = now();
    const record = (): unknown =>
      announce(new PerformanceEntry(INTERNAL, callee.name, 'function', start, now() - start, values));
    const result: unknown = new.target ? Reflect.construct(callee, values) : callee.apply(this, values);
    if (result instanceof Promise) return result.finally(record);
    record();
    return result;
  }
  return Object.defineProperties(timerified, {
    length: { value: callee.length },
    name: { value: `timerified ${callee.name}` },
  });
}

export function toJSON(this: { timeOrigin: number }): object {
  return { timeOrigin: this.timeOrigin };
}
