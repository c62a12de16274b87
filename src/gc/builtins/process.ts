import { newBigInt } from '../heap/bigints';
import { ARENA_START } from '../heap/heap';
import { Kind } from '../heap/layout';
import { Special, WORD_BYTES, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { arrayOf, elementAt, isDense } from '../vm/arrays';
import { fromNumber, toNumber } from '../vm/conversions';
import { constant, link, method, missing, type Library, type ObjectDefinition } from '../vm/library';
import { EngineRoot, type Machine } from '../vm/machine';
import { adopt, newObject } from '../vm/objects';
import { Pause } from '../vm/pause';
import { addProperty } from '../vm/properties';
import { Flag } from '../vm/shapes';
import { Halt } from '../vm/signals';
import { queueCallback } from './async/event-loop';

// As much of Node's `process` and `performance` as says nothing about the host.

const NODE_VERSION = '20.0.0';
const USAGE_COST = 300;

const MISSING = `
  abort addListener arch argv0 binding chdir config cpuUsage cwd emit emitWarning execArgv execPath features
  getBuiltinModule getuid kill listeners off on once pid platform ppid release removeListener report resourceUsage
  stdin title umask`;

function exit(vm: Machine, args: Arguments): Value {
  const status = args.integer(0);
  const isEvaluated = vm.unwindLimit > 0;
  if (status !== 0 || isEvaluated)
    throw new Halt('runtime-error', `The script called process.exit(${status}).`);
  vm.agenda.isClosed = true;
  vm.frameTop = 0;
  vm.sp = vm.heap.stackStart + EngineRoot.Count;
  vm.pause = Pause.Returned;
  return Special.Forwarded;
}

function memoryUsage(vm: Machine): Value {
  vm.awaitSafepoint();
  vm.heap.work += USAGE_COST;
  const { usedWords, top } = vm.heap;
  const total = top - ARENA_START;
  const usage = newObject(vm, 5);
  for (const [key, words] of Object.entries({
    rss: total,
    heapTotal: total,
    heapUsed: usedWords,
    external: 0,
    arrayBuffers: 0,
  })) {
    addProperty(vm, usage, vm.realm.key(key), fromNumber(vm, words * WORD_BYTES));
  }
  return adopt(vm, usage);
}

/** The clock is read once all is allocated, as a second attempt must see the same time. */
function afterReading(vm: Machine, value: Value): Value {
  vm.clock.read();
  return value;
}

function nanoseconds(vm: Machine): number {
  return Math.round(vm.clock.elapsed * 1e6);
}

function hrtime(vm: Machine, args: Arguments): Value {
  const part = (index: number): number => {
    const value = isDense(vm, args.at(0)) ? elementAt(vm, args.at(0), index) : Special.Hole;
    return vm.heap.kindOfValue(value) >= Kind.FirstObject ? NaN : toNumber(vm, value);
  };
  const elapsed = nanoseconds(vm) - part(0) * 1e9 - part(1);
  const time = arrayOf(vm, [fromNumber(vm, Math.floor(elapsed / 1e9)), fromNumber(vm, elapsed % 1e9)]);
  return afterReading(vm, adopt(vm, time));
}

const STREAM: ObjectDefinition = {
  members: {
    write: method(1, (vm, args) => {
      vm.host.write(args.text(0));
      return Special.True;
    }),
  },
};

export const processLibrary: Library = {
  globals: { process: link('process'), performance: link('performance') },
  objects: {
    process: {
      members: {
        ...Object.fromEntries(
          ['env', 'argv', 'versions', 'stdout', 'stderr', 'hrtime'].map((key) => [
            key,
            link(`process.${key}`, Flag.Ordinary),
          ]),
        ),
        version: constant(`v${NODE_VERSION}`, Flag.Enumerable),
        nextTick: method(1, (vm, args) => queueCallback(vm, args, EngineRoot.FirstTick)),
        uptime: method(0, (vm) => afterReading(vm, fromNumber(vm, vm.clock.elapsed / 1000))),
        memoryUsage: method(0, memoryUsage),
        exit: method(1, exit),
        '@@toStringTag': constant('process', Flag.Writable),
        ...missing(...MISSING.trim().split(/\s+/)),
      },
    },
    'process.env': { members: {} },
    'process.argv': { kind: Kind.Array, inherits: 'Array.prototype', members: {} },
    'process.versions': { members: { node: constant(NODE_VERSION, Flag.Enumerable) } },
    'process.stdout': STREAM,
    'process.stderr': STREAM,
    'process.hrtime': {
      function: { length: 1, native: hrtime },
      members: { bigint: method(0, (vm) => afterReading(vm, newBigInt(vm.heap, BigInt(nanoseconds(vm))))) },
    },
    performance: {
      members: {
        now: method(0, (vm) => afterReading(vm, fromNumber(vm, vm.clock.elapsed))),
        ...missing('mark', 'measure', 'timeOrigin', 'getEntries', 'clearMarks', 'clearMeasures'),
      },
    },
  },
};
