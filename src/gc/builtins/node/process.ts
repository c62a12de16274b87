import { newBigInt } from '../../heap/bigints';
import { Kind } from '../../heap/layout';
import { fromInt, Special, WORD_BYTES, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { EPOCH } from '../../vm/event-loop/clock';
import type { Arguments } from '../../vm/interpreter/arguments';
import { Pause } from '../../vm/interpreter/pause';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf, elementAt, isDense } from '../../vm/objects/arrays';
import { adopt, newObject } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import type { SourceFile } from '../../vm/program/source-file';
import { computed, constant, constants, link, method, missing } from '../../vm/realm/library';
import type { Library, ObjectDefinition } from '../../vm/realm/library';
import { fromNumber, toNumber } from '../../vm/values/conversions';
import { queueCallback } from '../async/event-loop';
import { EntryFile } from './entry-file';
import { lazyMembers } from './loading';
import hosted from './process.hosted.js';

// Node's `process`. It says nothing about the host but where the script is, so its answers are fixed.

const NODE_VERSION = '24.0.0';
const USAGE_COST = 300;
const EXECUTABLE = '/usr/bin/node';
const USER_ID = 1000;

const MISSING = `
  abort allowedNodeEnvironmentFlags binding chdir debugPort execve finalization getActiveResourcesInfo
  getgroups hasUncaughtExceptionCaptureCallback initgroups kill loadEnvFile openStdin report resourceUsage setegid
  seteuid setgid setgroups setuid setUncaughtExceptionCaptureCallback stdin`;

const TIMELINE_METHODS = `
  clearMarks clearMeasures getEntries getEntriesByName getEntriesByType mark measure timerify toJSON`;
const MISSING_FROM_PERFORMANCE = `
  addEventListener clearResourceTimings dispatchEvent eventLoopUtilization markResourceTiming nodeTiming
  removeEventListener setResourceTimingBufferSize`;

/** The first use of any of these makes an object an EventEmitter. */
const EMITTER_METHODS = `
  addListener emit eventNames getMaxListeners listenerCount listeners off on once prependListener prependOnceListener
  rawListeners removeAllListeners removeListener setMaxListeners`;

/** (status), once any listeners of `exit` have been told. */
function stopScript(vm: Machine, args: Arguments): Value {
  const status = args.integer(0);
  const isEvaluated = vm.unwindLimit > 0;
  if (status !== 0 || isEvaluated)
    throw new Halt('runtime-error', `The script called process.exit(${status}).`);
  vm.eventLoop.isClosed = true;
  vm.frameTop = 0;
  vm.sp = vm.heap.stackStart + EngineRoot.Count;
  vm.pause = Pause.Returned;
  return Special.Forwarded;
}

function memoryUsage(vm: Machine): Value {
  vm.awaitSafepoint();
  vm.heap.work += USAGE_COST;
  const { usedWords } = vm.heap.allocator;
  const { start, top } = vm.heap;
  const total = top - start;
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

/** Text alone is written here. Bytes, encodings and callbacks take Node's modules. */
function write(vm: Machine, args: Arguments): Value {
  if (args.count > 1 || vm.heap.kindOfValue(args.at(0)) === Kind.TypedArray) return Special.Fallback;
  vm.host.write(args.text(0));
  return Special.True;
}

function outputStream(descriptor: number): ObjectDefinition {
  return {
    inherits: 'OutputStream',
    members: { write: method(1, write, 'writeChunk'), ...constants({ fd: descriptor, writable: true }) },
  };
}

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

function scriptFile(vm: Machine): SourceFile {
  return vm.modules.at(0).file;
}

function workingDirectory(vm: Machine): string {
  const file = scriptFile(vm);
  return file instanceof EntryFile ? file.cwd : file.folder;
}

/** Follows the form of the script's own path, so that the `path` module can read that. */
function platform(vm: Machine): Value {
  return vm.atoms.intern(/^[a-z]:/i.test(scriptFile(vm).path) ? 'win32' : 'linux');
}

const userId = method(0, () => fromInt(USER_ID));

export const processLibrary: Library = {
  hosted,
  globals: { process: link('process'), performance: link('performance'), navigator: link('navigator') },
  intrinsics: {
    stopScript,
    writeWarning(vm, args) {
      vm.host.warn(args.text(0));
      return Special.Undefined;
    },
  },
  objects: {
    ProcessPrototype: { members: lazyMembers('ProcessPrototype', 'process/events', words(EMITTER_METHODS)) },
    process: {
      inherits: 'ProcessPrototype',
      members: {
        ...Object.fromEntries(
          words('env versions release features config stdout stderr hrtime memoryUsage').map((key) => [
            key,
            link(`process.${key}`, Flag.Ordinary),
          ]),
        ),
        version: constant(`v${NODE_VERSION}`, Flag.Enumerable | Flag.Configurable),
        ...constants({ arch: 'x64', title: 'node', argv0: 'node', execPath: EXECUTABLE, pid: 2, ppid: 1 }),
        ...constants({ exitCode: undefined, sourceMapsEnabled: false }),
        platform: computed(platform),
        argv: computed((vm) =>
          arrayOf(
            vm,
            [EXECUTABLE, scriptFile(vm).path].map((text) => vm.atoms.intern(text)),
          ),
        ),
        execArgv: computed((vm) => arrayOf(vm, [])),
        cwd: method(0, (vm) => vm.atoms.intern(workingDirectory(vm))),
        umask: method(0, () => fromInt(0o22)),
        getuid: userId,
        geteuid: userId,
        getgid: userId,
        getegid: userId,
        nextTick: method(1, (vm, args) => queueCallback(vm, args, EngineRoot.FirstTick)),
        uptime: method(0, (vm) => afterReading(vm, fromNumber(vm, vm.clock.elapsed / 1000))),
        cpuUsage: method(1, 'cpuUsage'),
        exit: method(1, 'exitProcess'),
        ...lazyMembers('process', 'process/warnings', ['emitWarning']),
        ...lazyMembers('process', 'module', ['getBuiltinModule']),
        '@@toStringTag': constant('process', Flag.Writable),
        ...missing(...words(MISSING)),
      },
    },
    'process.env': { members: {} },
    'process.versions': { members: constants({ node: NODE_VERSION, v8: '13.6.0' }) },
    'process.release': { members: constants({ name: 'node' }) },
    'process.features': { members: constants({ inspector: false, debug: false, require_module: true }) },
    'process.config': { members: { variables: link('process.config.variables', Flag.Ordinary) } },
    'process.config.variables': { members: {} },
    OutputStream: {
      members: lazyMembers('OutputStream', 'process/output', words(`${EMITTER_METHODS} cork uncork end`)),
    },
    'process.stdout': outputStream(1),
    'process.stderr': outputStream(2),
    'process.hrtime': {
      function: { length: 1, native: hrtime },
      members: { bigint: method(0, (vm) => afterReading(vm, newBigInt(vm.heap, BigInt(nanoseconds(vm))))) },
    },
    'process.memoryUsage': {
      function: { length: 0, native: memoryUsage },
      members: { rss: method(0, (vm) => fromNumber(vm, (vm.heap.top - vm.heap.start) * WORD_BYTES)) },
    },
    performance: {
      members: {
        now: method(0, (vm) => afterReading(vm, fromNumber(vm, vm.clock.elapsed))),
        timeOrigin: constant(EPOCH),
        '@@toStringTag': constant('Performance', Flag.Configurable),
        ...lazyMembers('performance', 'performance/timeline', words(TIMELINE_METHODS)),
        ...missing(...words(MISSING_FROM_PERFORMANCE)),
      },
    },
    navigator: {
      members: {
        ...constants({ hardwareConcurrency: 1, language: 'en-US', platform: 'linux' }),
        userAgent: constant(`Node.js/${Number.parseInt(NODE_VERSION)}`, Flag.Ordinary),
        languages: computed((vm) => arrayOf(vm, [vm.atoms.intern('en-US')])),
        ...missing('locks'),
      },
    },
  },
};
