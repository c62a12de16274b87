import { isString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import { stackTrace } from '../../vm/interpreter/frames';
import { formatStack } from '../../vm/objects/errors';
import { defineProperty } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import {
  accessor,
  constant,
  link,
  method,
  missing,
  type Library,
  type Members,
  type Native,
} from '../../vm/realm/library';
import { fromText, toBoolean } from '../../vm/values/conversions';
import { Inspector } from '../format/inspector';
import { Message } from '../format/message';
import { currentDefaults, withOptions } from '../format/options';
import { resumable, type Compose } from '../format/resumable';
import { tableText } from '../format/table';
import { LABEL_METHODS, LABEL_TABLES } from './console-labels';
import { changeGroupDepth, lineThrough, lineTo, type Channel, type ConsoleStream } from './console-output';
import hosted from './console.hosted.js';

const ASSERTION_FAILED = 'Assertion failed';

const log: Compose<string> = (vm, args, reader) => new Message(vm, args, reader).text(0);

const dir: Compose<string> = (vm, args, reader) => {
  const defaults = { ...currentDefaults(vm, reader), customInspect: false };
  return new Inspector(vm, reader, withOptions(vm, reader, defaults, args.at(1))).format(args.at(0));
};

const trace: Compose<string> = (vm, args, reader) =>
  formatStack(vm, vm.atoms.intern('Trace'), fromText(vm, log(vm, args, reader)), stackTrace(vm));

const assert = resumable(
  'console.assert',
  (vm, args, reader) => {
    if (toBoolean(vm, args.at(0))) return undefined;
    return args.count > 1
      ? `${ASSERTION_FAILED}: ${new Message(vm, args, reader).text(1)}`
      : ASSERTION_FAILED;
  },
  (vm, text, args) => {
    const values = (): Value[] =>
      isString(vm.heap, args.at(1))
        ? [fromText(vm, `${ASSERTION_FAILED}: ${args.text(1)}`), ...args.from(2)]
        : [vm.atoms.intern(ASSERTION_FAILED), ...args.from(1)];
    return text === undefined ? Special.Undefined : lineThrough(vm, args, 'warn', text, values)();
  },
);

function listed(body: Native | string): Members[string] {
  return { ...method(0, body), flags: Flag.Ordinary };
}

function printsTo(name: string, stream: ConsoleStream, compose = log): Members {
  const native = resumable(`console.${name}`, compose, (vm, text, args) => lineTo(vm, args, stream, text)());
  return { [name]: listed(native) };
}

function printsThrough(name: string, channel: Channel, compose: Compose<string>): Members {
  const native = resumable(`console.${name}`, compose, (vm, text, args) =>
    lineThrough(vm, args, channel, text)(),
  );
  return { [name]: listed(native) };
}

const ignore: Native = () => Special.Undefined;

const setClass: Native = (vm, args) => {
  defineProperty(vm, vm.realm.named('console'), vm.realm.key('Console'), args.at(0));
  return Special.Undefined;
};

export const consoleLibrary: Library = {
  hosted,
  globals: { console: link('console'), print: link('console.log') },
  intrinsics: { consoleIgnore: ignore, consoleIndent: (vm) => changeGroupDepth(vm, 1) },
  objects: {
    ...LABEL_TABLES,
    console: {
      members: {
        ...printsTo('log', 'process.stdout'),
        ...printsTo('info', 'process.stdout'),
        ...printsTo('debug', 'process.stdout'),
        ...printsTo('warn', 'process.stderr'),
        ...printsTo('error', 'process.stderr'),
        ...printsTo('dirxml', 'process.stdout'),
        ...printsTo('dir', 'process.stdout', dir),
        ...printsThrough('table', 'log', tableText),
        ...printsThrough('trace', 'error', trace),
        assert: listed(assert),
        ...Object.fromEntries(Object.entries(LABEL_METHODS).map(([name, native]) => [name, listed(native)])),
        group: listed('consoleGroup'),
        groupCollapsed: listed('consoleGroup'),
        groupEnd: listed((vm) => changeGroupDepth(vm, -1)),
        // These do nothing in Node either, without a terminal or an inspector.
        ...Object.fromEntries(
          ['clear', 'profile', 'profileEnd', 'timeStamp'].map((name) => [name, listed(ignore)]),
        ),
        createTask: listed('consoleCreateTask'),
        ...missing('context'),
        Console: accessor('consoleClass', setClass),
        _stdout: link('process.stdout'),
        _stderr: link('process.stderr'),
        '@@toStringTag': constant('console', Flag.Configurable),
      },
    },
  },
};
