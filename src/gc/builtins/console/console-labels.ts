import { numberOf } from '../../heap/numbers';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { defineProperty, deleteProperty, findOwn } from '../../vm/objects/properties';
import type { Native, ObjectDefinition } from '../../vm/realm/library';
import { fromNumber, fromText, keyText, toKey, type Key } from '../../vm/values/conversions';
import { durationText } from '../format/text';
import { lineThrough, lineTo } from './console-output';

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

/** As in Node, a label that is misused is a warning and no error. */
function warning(vm: Machine, args: Arguments, text: string): Value {
  return lineTo(vm, args, 'process.stderr', `Warning: ${text}`)();
}

function unknownTimer(vm: Machine, args: Arguments, label: Key, method: string): Value {
  return warning(vm, args, `No such label '${keyText(vm, label)}' for console.${method}()`);
}

/** What `console.log` is given to show a timer. */
function reading(vm: Machine, label: Key, start: number): string[] {
  return ['%s: %s', keyText(vm, label), durationText(vm.clock.elapsed - start)];
}

export const LABEL_METHODS: Readonly<Record<string, Native>> = {
  count(vm, args) {
    const label = labelOf(vm, args);
    const count = (stored(vm, COUNTS, label) ?? 0) + 1;
    const output = lineThrough(vm, args, 'log', `${keyText(vm, label)}: ${count}`);
    store(vm, COUNTS, label, count);
    return output();
  },
  countReset(vm, args) {
    const label = labelOf(vm, args);
    if (stored(vm, COUNTS, label) === undefined)
      return warning(vm, args, `Count for '${keyText(vm, label)}' does not exist`);
    deleteProperty(vm, vm.realm.named(COUNTS), label);
    return Special.Undefined;
  },
  time(vm, args) {
    const label = labelOf(vm, args);
    if (stored(vm, TIMERS, label) === undefined) return store(vm, TIMERS, label, vm.clock.elapsed);
    return warning(vm, args, `Label '${keyText(vm, label)}' already exists for console.time()`);
  },
  timeLog(vm, args) {
    const label = labelOf(vm, args);
    const start = stored(vm, TIMERS, label);
    if (start === undefined) return unknownTimer(vm, args, label, 'timeLog');
    const values = [...reading(vm, label, start).map((part) => fromText(vm, part)), ...args.from(1)];
    return args.forward(vm.realm.named('consoleLog'), Special.Undefined, [arrayOf(vm, values)]);
  },
  timeEnd(vm, args) {
    const label = labelOf(vm, args);
    const start = stored(vm, TIMERS, label);
    if (start === undefined) return unknownTimer(vm, args, label, 'timeEnd');
    const parts = reading(vm, label, start);
    const values = (): Value[] => parts.map((part) => fromText(vm, part));
    const output = lineThrough(vm, args, 'log', parts.slice(1).join(': '), values);
    deleteProperty(vm, vm.realm.named(TIMERS), label);
    return output();
  },
};
