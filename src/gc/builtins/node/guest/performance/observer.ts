import { illegalConstructor, invalidArgValue, missingArgs } from '../errors';
import { refuse } from '../refusals';
import { setImmediate } from '../scheduling';
import { validateArray, validateFunction, validateObject, type AnyFunction } from '../validation';
import { defineInterface } from '../web/interfaces';
import { INTERNAL, selectEntries, type PerformanceEntry } from './entries';
import { getEntriesByType, observers } from './timeline';

/** The others that Node has are of I/O, which never happens here, and of V8's own collections. */
const SUPPORTED_TYPES: readonly unknown[] = Object.freeze(['function', 'mark', 'measure']);

export class PerformanceObserverEntryList {
  readonly #entries: readonly PerformanceEntry[];

  constructor(key: unknown, entries: readonly PerformanceEntry[]) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#entries = entries;
  }

  getEntries(): PerformanceEntry[] {
    return selectEntries(this.#entries, undefined, undefined);
  }

  getEntriesByType(type: unknown): PerformanceEntry[] {
    return selectEntries(this.#entries, undefined, `${type}`);
  }

  getEntriesByName(name: unknown, type: unknown = undefined): PerformanceEntry[] {
    return selectEntries(this.#entries, `${name}`, type);
  }
}

export class PerformanceObserver {
  readonly #callback: AnyFunction;
  readonly #types = new Set<unknown>();
  readonly #records: PerformanceEntry[] = [];

  readonly #take = (entry: PerformanceEntry): void => {
    if (this.#types.has(entry.entryType) && this.#records.push(entry) === 1)
      setImmediate(() => this.#deliver());
  };

  constructor(callback: unknown) {
    validateFunction(callback, 'callback');
    this.#callback = callback;
  }

  static get supportedEntryTypes(): readonly unknown[] {
    return SUPPORTED_TYPES;
  }

  observe(options: unknown = {}): void {
    validateObject(options, 'options');
    const { entryTypes, type, buffered } = options;
    if (entryTypes === undefined && type === undefined)
      throw missingArgs('options.entryTypes', 'options.type');
    if (entryTypes !== undefined && type !== undefined)
      throw invalidArgValue('options.entryTypes', entryTypes, 'cannot be set with options.type together');
    const types = entryTypes ?? [type];
    validateArray(types, 'options.entryTypes');
    if (types.includes('gc')) refuse("Observing `'gc'` entries");
    if (entryTypes) this.#types.clear();
    for (const each of types) this.#types.add(each);
    observers.add(this.#take);
    if (buffered && type) getEntriesByType(type).forEach(this.#take);
  }

  disconnect(): void {
    observers.delete(this.#take);
    this.#types.clear();
    this.#records.length = 0;
  }

  takeRecords(): PerformanceEntry[] {
    return this.#records.splice(0);
  }

  #deliver(): void {
    if (this.#records.length > 0)
      this.#callback(new PerformanceObserverEntryList(INTERNAL, this.#records.splice(0)), this);
  }
}

[PerformanceObserver, PerformanceObserverEntryList].forEach(defineInterface);
