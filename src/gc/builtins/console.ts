import { isNumber, numberOf } from '../heap/numbers';
import { isString } from '../heap/strings';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { arrayLength, arrayOf, elementAt, isArray } from '../vm/arrays';
import { fromText, isCallable, isObject, toBoolean } from '../vm/conversions';
import { formatStack } from '../vm/errors';
import { stackTrace } from '../vm/frames';
import {
  accessor,
  constant,
  link,
  method,
  missing,
  type Library,
  type Members,
  type Native,
} from '../vm/library';
import type { Machine } from '../vm/machine';
import { behindProxies } from '../vm/proxies';
import { Flag } from '../vm/shapes';
import { typeError } from '../vm/signals';
import { LABEL_METHODS, LABEL_TABLES } from './console-labels';
import { changeGroupDepth, writeLine } from './console-output';
import hosted from './console.hosted.js';
import type { FormatOptions } from './format';
import { Message } from './format/message';
import { CUSTOM_INSPECTION, Reader } from './format/reader';
import { Table } from './format/table';
import { symbolFor } from './symbol';

/** A call that printing waits on, as `consoleCallBack` has it. */
const enum Call {
  Callee,
  This,
  Arguments,
  Variant,
  Result,
  Slots,
}

/** What a method prints, if anything. It may be asked several times. */
type Compose = (message: Message, vm: Machine, args: Arguments, reader: Reader) => string | undefined;

const log: Compose = (message) => message.text(0);
const group: Compose = (message, _, args) => (args.count > 0 ? message.text(0) : undefined);

const assert: Compose = (message, vm, args) => {
  if (toBoolean(vm, args.at(0))) return undefined;
  return args.count > 1 ? `Assertion failed: ${message.text(1)}` : 'Assertion failed';
};

function inspectWithOptions(customInspect: boolean): Compose {
  return (message, vm, args, reader) => {
    const options: { -readonly [Name in keyof FormatOptions]?: FormatOptions[Name] } = { customInspect };
    if (!isObject(vm, args.at(1))) return message.inspect(0, options);
    for (const name of ['depth', 'breakLength', 'maxArrayLength', 'maxStringLength'] as const) {
      const value = reader.get(args.at(1), name);
      if (value === Special.Null) options[name] = Infinity;
      else if (isNumber(vm.heap, value)) options[name] = numberOf(vm.heap, value);
    }
    for (const name of ['showHidden', 'showProxy', 'customInspect'] as const) {
      const value = reader.get(args.at(1), name);
      if (value !== Special.Undefined) options[name] = toBoolean(vm, value);
    }
    return message.inspect(0, options);
  };
}

const table: Compose = (message, vm, args, reader) => {
  const [data, columns] = [args.at(0), behindProxies(vm, args.at(1))];
  if (columns !== Special.Undefined && !isArray(vm, columns)) {
    throw typeError('The "properties" argument must be an instance of Array.');
  }
  if (isObject(vm, data) && !isCallable(vm, data)) return new Table(vm, reader).text(data, columns);
  return isString(vm.heap, data) ? args.text(0) : message.inspect(0);
};

const trace: Compose = (message, vm) =>
  formatStack(vm, vm.atoms.intern('Trace'), fromText(vm, message.text(0)), stackTrace(vm));

/** Node's `util.inspect`, which a custom inspection method is given. It returns its text. */
const INSPECT = 'inspect';

/** By intrinsic name. */
const PRINTERS: readonly [name: string, compose: Compose][] = [
  [INSPECT, inspectWithOptions(true)],
  ['console.log', log],
  ['console.info', log],
  ['console.debug', log],
  ['console.warn', log],
  ['console.error', log],
  ['console.dirxml', log],
  ['console.assert', assert],
  ['console.dir', inspectWithOptions(false)],
  ['console.table', table],
  ['console.trace', trace],
  ['console.group', group],
  ['console.groupCollapsed', group],
];

/**
 * Printing can need results from the script: a getter for an error's name or an object's tag, a custom inspection
 * method, or `%j`. A pass that lacks some notes them all, has `consoleCallBack` make the calls, and is run again
 * with the results.
 */
function printer(index: number): Native {
  const [name, compose] = PRINTERS[index];
  return (vm, args) => {
    const calls = resumedCalls(vm, args);
    const answered = calls.length;
    const positions = new Map<string, number>();
    for (let at = 0; at < answered; at += Call.Slots, vm.heap.work += 50) {
      positions.set(`${calls[at + Call.Callee]} ${calls[at + Call.This]} ${calls[at + Call.Variant]}`, at);
    }
    const reader = new Reader(vm, (callee, self, variant = 0, values = () => []) => {
      const question = `${callee} ${self} ${fromInt(variant)}`;
      const at = positions.get(question);
      if (at !== undefined) return at < answered ? calls[at + Call.Result] : undefined;
      positions.set(question, calls.length);
      calls.push(callee, self, arrayOf(vm, values()), fromInt(variant), Special.Undefined);
      return undefined;
    });
    const text = compose(new Message(vm, args, reader), vm, args, reader);
    if (calls.length > answered) {
      const values = [fromInt(index), arrayOf(vm, calls), fromInt(answered), arrayOf(vm, args.from(0))];
      return args.forward(vm.realm.named('consoleCallBack'), Special.Undefined, values);
    }
    if (name === INSPECT) return fromText(vm, text ?? '');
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
  const callee = vm.realm.named(PRINTERS[toInt(args.at(0))][0]);
  return args.forward(callee, calls, elementsIn(vm, args.at(2)));
};

function elementsIn(vm: Machine, array: Value): Value[] {
  return Array.from({ length: arrayLength(vm, array) }, (_, index) => elementAt(vm, array, index));
}

function listed(length: number, native: Native): Members[string] {
  return { ...method(length, native), flags: Flag.Ordinary };
}

export const consoleLibrary: Library = {
  hosted,
  globals: { console: link('console'), print: link('console.log') },
  intrinsics: {
    consoleResume,
    stylizeNoColor: (_vm, args) => args.at(0),
    consoleStylizer: (vm) => vm.realm.named('stylizeNoColor'),
    consoleInspector: (vm) => vm.realm.named(INSPECT),
    consoleStringify: (vm, args) =>
      args.forward(vm.realm.named('JSON.stringify'), Special.Undefined, [args.at(0)]),
    consoleIsCircularity: (vm, args) => {
      const message = isObject(vm, args.at(0)) ? new Reader(vm).text(args.at(0), 'message') : undefined;
      return fromBoolean(message?.startsWith('Converting circular structure') ?? false);
    },
  },
  objects: {
    ...LABEL_TABLES,
    [INSPECT]: {
      function: { length: 2, native: printer(0) },
      members: { custom: accessor((vm) => symbolFor(vm, vm.atoms.intern(CUSTOM_INSPECTION))) },
    },
    console: {
      members: {
        ...Object.fromEntries(
          PRINTERS.flatMap(([name], index) =>
            name === INSPECT ? [] : [[name.split('.')[1], listed(0, printer(index))]],
          ),
        ),
        ...Object.fromEntries(
          Object.entries(LABEL_METHODS).map(([name, native]) => [name, listed(0, native)]),
        ),
        groupEnd: listed(0, (vm) => changeGroupDepth(vm, -1)),
        // These do nothing in Node either, without a terminal or an inspector.
        ...Object.fromEntries(
          ['clear', 'profile', 'profileEnd', 'timeStamp'].map((name) => [
            name,
            listed(0, () => Special.Undefined),
          ]),
        ),
        ...missing('Console'),
        '@@toStringTag': constant('console', Flag.Configurable),
      },
    },
  },
};
