import { isNumber, numberOf } from '../heap/numbers';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { arrayLength, arrayOf, elementAt, isArray } from '../vm/arrays';
import { checkStringLength, isObject, toBoolean } from '../vm/conversions';
import { constant, link, method, missing, type Library, type Members, type Native } from '../vm/library';
import type { Machine } from '../vm/machine';
import { Flag } from '../vm/shapes';
import hosted from './console.hosted.js';
import type { FormatOptions } from './format';
import { Message } from './format/message';
import { Reader } from './format/reader';

/** Where in `vm.registers` the number of open groups is kept. */
const GROUP_DEPTH = 8;
const MAX_GROUP_DEPTH = 1000;

/** What a method prints, if anything. It may be asked several times. */
type Compose = (message: Message, vm: Machine, args: Arguments, reader: Reader) => string | undefined;

const log: Compose = (message) => message.text(0);
const group: Compose = (message, _, args) => (args.count > 0 ? message.text(0) : undefined);

const assert: Compose = (message, vm, args) => {
  if (toBoolean(vm, args.at(0))) return undefined;
  return args.count > 1 ? `Assertion failed: ${message.text(1)}` : 'Assertion failed';
};

const dir: Compose = (message, vm, args, reader) => {
  const options: { -readonly [Name in keyof FormatOptions]?: FormatOptions[Name] } = {};
  if (!isObject(vm, args.at(1))) return message.inspect(0);
  for (const name of ['depth', 'breakLength', 'maxArrayLength', 'maxStringLength'] as const) {
    const value = reader.get(args.at(1), name);
    if (value === Special.Null) options[name] = Infinity;
    else if (isNumber(vm.heap, value)) options[name] = numberOf(vm.heap, value);
  }
  return message.inspect(0, { ...options, showHidden: toBoolean(vm, reader.get(args.at(1), 'showHidden')) });
};

const PRINTERS: readonly [name: string, compose: Compose][] = [
  ['log', log],
  ['info', log],
  ['debug', log],
  ['warn', log],
  ['error', log],
  ['assert', assert],
  ['dir', dir],
  ['group', group],
  ['groupCollapsed', group],
];

/**
 * Printing can need results from the script: a getter for an error's name or an object's tag, or `%j`. A pass
 * that lacks some notes them all, has `consoleCallBack` make the calls, and is run again with the results.
 */
function printer(index: number): Native {
  const compose = PRINTERS[index][1];
  return (vm, args) => {
    const calls = resumedCalls(vm, args);
    const answered = calls.length;
    const positions = new Map<string, number>();
    for (let at = 0; at < answered; at += 3) positions.set(`${calls[at]} ${calls[at + 1]}`, at);
    const reader = new Reader(vm, (callee, self) => {
      const at = positions.get(`${callee} ${self}`);
      if (at !== undefined) return at < answered ? calls[at + 2] : undefined;
      positions.set(`${callee} ${self}`, calls.length);
      calls.push(callee, self, Special.Undefined);
      return undefined;
    });
    const text = compose(new Message(vm, args, reader), vm, args, reader);
    if (calls.length > answered) {
      const values = [fromInt(index), arrayOf(vm, calls), fromInt(answered), arrayOf(vm, args.from(0))];
      return args.forward(vm.realm.named('consoleCallBack'), Special.Undefined, values);
    }
    if (text !== undefined) writeLine(vm, text);
    if (compose === group) changeGroupDepth(vm, 1);
    return Special.Undefined;
  };
}

/** A resumed method's `this` is the list of calls, whose first element no script can make: see `consoleResume`. */
function resumedCalls(vm: Machine, { self }: Arguments): Value[] {
  if (!isArray(vm, self) || elementAt(vm, self, 0) !== vm.realm.named('consoleResume')) return [];
  return elementsIn(vm, self).slice(1);
}

const consoleResume: Native = (vm, args) => {
  const calls = arrayOf(vm, [vm.realm.named('consoleResume'), ...elementsIn(vm, args.at(1))]);
  const callee = vm.realm.named(`console.${PRINTERS[toInt(args.at(0))][0]}`);
  return args.forward(callee, calls, elementsIn(vm, args.at(2)));
};

function elementsIn(vm: Machine, array: Value): Value[] {
  return Array.from({ length: arrayLength(vm, array) }, (_, index) => elementAt(vm, array, index));
}

function writeLine(vm: Machine, text: string): void {
  const margin = '  '.repeat(Math.min(vm.registers[GROUP_DEPTH] ?? 0, MAX_GROUP_DEPTH));
  if (margin) checkStringLength(text.length + margin.length * text.split('\n').length);
  const line = margin ? margin + text.replaceAll('\n', `\n${margin}`) : text;
  vm.heap.work += 100 + line.length;
  vm.host.write(`${line}\n`);
}

function changeGroupDepth(vm: Machine, change: number): Value {
  vm.registers[GROUP_DEPTH] = Math.max(0, (vm.registers[GROUP_DEPTH] ?? 0) + change);
  return Special.Undefined;
}

function listed(length: number, native: Native): Members[string] {
  return { ...method(length, native), flags: Flag.Ordinary };
}

export const consoleLibrary: Library = {
  hosted,
  globals: { console: link('console'), print: link('console.log') },
  intrinsics: {
    consoleResume,
    consoleCall: (_, args) => args.forward(args.at(0), args.at(1), []),
    consoleStringify: (vm, args) =>
      args.forward(vm.realm.named('JSON.stringify'), Special.Undefined, [args.at(0)]),
    consoleIsCircularity: (vm, args) => {
      const message = isObject(vm, args.at(0)) ? new Reader(vm).text(args.at(0), 'message') : undefined;
      return fromBoolean(message?.startsWith('Converting circular structure') ?? false);
    },
  },
  objects: {
    console: {
      members: {
        ...Object.fromEntries(PRINTERS.map(([name], index) => [name, listed(0, printer(index))])),
        groupEnd: listed(0, (vm) => changeGroupDepth(vm, -1)),
        ...missing('clear', 'count', 'countReset', 'dirxml', 'table', 'time', 'timeEnd', 'timeLog', 'trace'),
        '@@toStringTag': constant('console', Flag.Configurable),
      },
    },
  },
};
