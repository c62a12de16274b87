import { numberOf } from '../heap/numbers';
import { Special, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { fromNumber, fromText, keyText, toKey, type Key } from '../vm/conversions';
import type { Native, ObjectDefinition } from '../vm/library';
import type { Machine } from '../vm/machine';
import { defineProperty, deleteProperty, findOwn } from '../vm/properties';
import { writeLine } from './console-output';

// `console.count` and `console.time`. Each keeps its numbers in an object that no script can reach.

const COUNTS = 'console.counts';
const TIMERS = 'console.timers';

export const LABEL_TABLES: Record<string, ObjectDefinition> = {
  [COUNTS]: { inherits: null, members: {} },
  [TIMERS]: { inherits: null, members: {} },
};

function labelOf(vm: Machine, args: Arguments): Key {
  return toKey(vm, args.at(0) === Special.Undefined ? vm.atoms.intern('default') : args.string(0));
}

function stored(vm: Machine, table: string, label: Key): number | undefined {
  const property = findOwn(vm, vm.realm.named(table), label);
  return property && numberOf(vm.heap, property.value);
}

function store(vm: Machine, table: string, label: Key, number: number): Value {
  defineProperty(vm, vm.realm.named(table), label, fromNumber(vm, number));
  return Special.Undefined;
}

function durationText(milliseconds: number): string {
  if (milliseconds < 1000) return `${Number(milliseconds.toFixed(3))}ms`;
  const seconds = ((milliseconds % 60_000) / 1000).toFixed(3);
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return `${minutes}:${seconds.padStart(6, '0')} (m:ss.mmm)`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${seconds.padStart(6, '0')} (h:mm:ss.mmm)`;
}

function timerText(vm: Machine, label: Key, method: string): string {
  const start = stored(vm, TIMERS, label);
  if (start === undefined) return `Warning: No such label '${keyText(vm, label)}' for console.${method}()`;
  return `${keyText(vm, label)}: ${durationText(vm.clock.elapsed - start)}`;
}

export const LABEL_METHODS: Readonly<Record<string, Native>> = {
  count(vm, args) {
    const label = labelOf(vm, args);
    const count = (stored(vm, COUNTS, label) ?? 0) + 1;
    store(vm, COUNTS, label, count);
    return writeLine(vm, `${keyText(vm, label)}: ${count}`);
  },
  countReset(vm, args) {
    const label = labelOf(vm, args);
    if (stored(vm, COUNTS, label) === undefined)
      return writeLine(vm, `Warning: Count for '${keyText(vm, label)}' does not exist`);
    deleteProperty(vm, vm.realm.named(COUNTS), label);
    return Special.Undefined;
  },
  time(vm, args) {
    const label = labelOf(vm, args);
    if (stored(vm, TIMERS, label) === undefined) return store(vm, TIMERS, label, vm.clock.elapsed);
    return writeLine(vm, `Warning: Label '${keyText(vm, label)}' already exists for console.time()`);
  },
  timeLog(vm, args) {
    const values = [
      vm.atoms.intern('%s'),
      fromText(vm, timerText(vm, labelOf(vm, args), 'timeLog')),
      ...args.from(1),
    ];
    return args.forward(vm.realm.named('console.log'), Special.Undefined, values);
  },
  timeEnd(vm, args) {
    const label = labelOf(vm, args);
    const text = timerText(vm, label, 'timeEnd');
    deleteProperty(vm, vm.realm.named(TIMERS), label);
    return writeLine(vm, text);
  },
};
