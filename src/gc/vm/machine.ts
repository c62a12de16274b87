import {
  checkpointFields,
  checkpointList,
  checkpointRange,
  restoreAll,
  type Restore,
} from '../heap/checkpoint';
import type { Heap } from '../heap/heap';
import { Kind } from '../heap/layout';
import { HeapFull } from '../heap/memory';
import { fromBoolean, Special, type Address, type Site, type Value } from '../heap/values';
import { EngineRoot } from './engine-roots';
import { Clock } from './event-loop/clock';
import { EventLoop } from './event-loop/event-loop';
import { processListensTo } from './event-loop/process-events';
import { Arguments } from './interpreter/arguments';
import { throwValue } from './interpreter/exceptions';
import { Frame, startCall } from './interpreter/frames';
import { interpret } from './interpreter/interpreter';
import { Pause } from './interpreter/pause';
import {
  Halt,
  NeedsPrimitive,
  NeedsSafepoint,
  refusedFeature,
  ScriptError,
  type Hint,
  type UncaughtReport,
} from './interpreter/signals';
import { Modules } from './modules/modules';
import type { Sources } from './modules/sources';
import { Atoms } from './objects/atoms';
import { describeException, newError } from './objects/errors';
import { addProperty } from './objects/properties';
import { Shapes } from './objects/shapes';
import { Program, TRAMPOLINE } from './program/program';
import { Realm } from './realm/realm';
import { askingCode, Refusals } from './realm/refusals';
import type { Registry } from './realm/registry';
import { fromText } from './values/conversions';

/** All that a script can do to the world outside its heap. */
export interface Host {
  write(text: string): void;
  /** For `process.emitWarning`, which on Node is no part of the program's output either. */
  warn(text: string): void;
}

export interface Limits {
  readonly maxCallDepth: number;
  readonly maxTime?: number;
}

/** Steps charged for an instruction that leaves by a host exception, which takes microseconds. */
const SIGNAL_COST = 1000;
const MAX_SLICE = 2 ** 29;
const MAX_UNCAUGHT_REPORTS = 1000;

/** The state of a running script. The interpreter keeps the registers in locals, and puts them here to stop. */
export class Machine {
  readonly atoms: Atoms;
  readonly shapes = new Shapes();
  readonly clock = new Clock();
  readonly eventLoop: EventLoop;
  readonly modules: Modules;
  readonly refusals = new Refusals(this);
  readonly realm: Realm;
  readonly program: Program;
  readonly args: Arguments = new Arguments(this);
  readonly frames: Int32Array;

  /** The instruction being run, or about to be. */
  pc = 0;
  /** Where an instruction that left the interpreter's loop goes on. */
  nextPc = 0;
  fp: Address = 0;
  sp: Address;
  frameTop = 0;
  /** Inside a built-in, the script's call that led there; otherwise 0. */
  callerSite: Site = 0;
  /** The instruction that last asked for a pause. */
  pauseSite: Site = 0;

  /** Steps left in this slice; below zero if the last instruction cost more than was left. */
  fuel = 0;
  sliceEnd = 0;
  /** Of the steps, those charged for the engine's own work: collections, output and host exceptions. */
  overhead = 0;
  pause: Pause = Pause.OutOfSteps;
  /** Inline caches that remember an address hold only while this is unchanged. */
  cacheEpoch = 1;
  /** The script has put an index on `Array.prototype` or `Object.prototype`, so holes are no longer plain. */
  arraysInheritElements = false;
  /** The allocation that failed, until an instruction next completes. */
  shortage: HeapFull | undefined = undefined;
  /** Whether a collection has already failed to make room for `shortage`. */
  repeatedShortage = false;
  /** Whether the collector puts off frees until a safepoint, and whether this instruction has just had one. */
  freesAtSafepoints = false;
  hasHadSafepoint = false;
  /** An error that is to be thrown as soon as there is room to make it. */
  pendingError: ScriptError | undefined = undefined;
  /** Whether to pause before throwing `pendingError`. */
  trapsErrors = false;
  /** No exception is caught by a frame whose record is below this. */
  unwindLimit = 0;
  /** Numbers that built-ins keep between calls, such as the state of `Math.random`. */
  readonly registers: number[] = [];
  /** By the first line of the error that each is for, so that it survives being caught and thrown again. */
  readonly uncaughtReports = new Map<string, UncaughtReport>();

  constructor(
    readonly heap: Heap,
    registry: Registry,
    readonly host: Host,
    sources: Sources,
    { maxCallDepth, maxTime }: Limits,
  ) {
    this.eventLoop = new EventLoop(maxTime);
    this.modules = new Modules(this, sources);
    this.frames = new Int32Array((maxCallDepth + 1) * Frame.Words);
    this.sp = heap.stackTop = heap.stackStart + EngineRoot.Count;
    heap.words.fill(Special.Undefined, heap.stackStart, this.sp);
    this.atoms = new Atoms(heap);
    this.realm = new Realm(this, registry);
    this.program = new Program(this);
  }

  /** The clock: one step per instruction, and more for one whose work grows with its data. */
  get steps(): number {
    return this.sliceEnd - this.fuel;
  }

  /** The running instruction; or, inside a built-in, the script's call that led there. */
  get site(): Site {
    return this.callerSite || this.pc;
  }

  start(): void {
    this.enter(this.modules.entryOf(this.modules.loadMain()), []);
  }

  /** Call once the top level has returned. False if there are no jobs, timers or listeners to run. */
  startEventLoop(): boolean {
    const { eventLoop } = this;
    const waiting = [
      EngineRoot.FirstJob,
      EngineRoot.FirstTick,
      EngineRoot.Timers,
      EngineRoot.Rejections,
      EngineRoot.Registries,
    ];
    const isIdle =
      eventLoop.mainWaitsAt === 0 && waiting.every((root) => this.engineRoot(root) === Special.Undefined);
    const isAwaited = processListensTo(this, 'beforeExit') || processListensTo(this, 'exit');
    if (eventLoop.isClosed || (isIdle && !isAwaited)) return false;
    eventLoop.isClosed = true;
    this.pc = TRAMPOLINE;
    this.enter(this.realm.named('runEventLoop'), [
      fromBoolean(this.modules.at(0).unit?.module !== undefined),
    ]);
    return true;
  }

  /** Throws `Halt` if the script cannot go on. */
  run(steps: number): Pause {
    const slice = Math.min(steps, MAX_SLICE) | 0;
    this.sliceEnd = this.steps + slice;
    this.fuel = slice;
    this.pause = Pause.OutOfSteps;
    this.heap.interrupted = false;
    try {
      while (this.fuel > 0 && this.pause === Pause.OutOfSteps) {
        try {
          if (!this.pendingError) interpret(this);
          else if (this.trapsErrors) this.pause = Pause.Trap;
          else this.throwPending(this.pendingError);
        } catch (signal) {
          this.recover(signal);
        }
      }
    } finally {
      this.heap.stackTop = this.sp;
    }
    return this.pause;
  }

  /** Gives back the fuel that is left, without moving the clock. Returns the new fuel. */
  endSlice(fuel: number): number {
    this.sliceEnd -= fuel;
    return 0;
  }

  charge(steps: number): void {
    this.sliceEnd += steps;
    this.overhead += steps;
  }

  /** After a collection, or a change to a watched object. */
  invalidateCaches(): void {
    this.cacheEpoch = (this.cacheEpoch + 1) | 0;
  }

  /** Makes a native that reports what is allocated wait for a safepoint, so that reference counting is up to date. */
  awaitSafepoint(): void {
    if (this.freesAtSafepoints && !this.hasHadSafepoint) throw new NeedsSafepoint();
    this.hasHadSafepoint = false;
  }

  /** The primitive in a stack slot. An object there is converted, and the instruction runs again. */
  primitiveAt(slot: Address, hint: Hint): Value {
    const value = this.heap.words[slot];
    if (this.heap.kindOfValue(value) >= Kind.FirstObject) throw new NeedsPrimitive(slot, hint);
    return value;
  }

  engineRoot(root: EngineRoot): Value {
    return this.heap.words[this.heap.stackStart + root];
  }

  setEngineRoot(root: EngineRoot, value: Value): void {
    this.heap.words[this.heap.stackStart + root] = value;
  }

  /** Saves the machine's state, apart from the heap. */
  checkpoint(): Restore {
    return restoreAll(
      checkpointFields<Machine>(this, [
        'pc',
        'fp',
        'sp',
        'frameTop',
        'callerSite',
        'pauseSite',
        'fuel',
        'sliceEnd',
      ]),
      checkpointFields<Machine>(this, ['cacheEpoch', 'arraysInheritElements', 'shortage', 'pendingError']),
      checkpointFields<Machine>(this, ['hasHadSafepoint', 'overhead']),
      checkpointRange(() => this.frames, 0, this.frameTop),
      checkpointList(this.registers),
      this.eventLoop.checkpoint(),
      this.modules.checkpoint(),
      this.refusals.checkpoint(),
      this.clock.checkpoint(),
      this.shapes.checkpoint(),
      this.realm.checkpoint(),
      this.program.checkpoint(),
      () => this.atoms.dropCache(),
    );
  }

  private enter(callee: Value, values: Value[]): void {
    startCall(this, callee, Special.Undefined, values, this.sp, this.sp);
    this.pc = this.nextPc;
    this.heap.stackTop = this.sp;
  }

  private recover(signal: unknown): void {
    this.fuel -= SIGNAL_COST + this.heap.work;
    this.overhead += SIGNAL_COST;
    this.heap.work = 0;
    if (signal instanceof HeapFull) {
      this.pause = Pause.HeapFull;
      this.pauseSite = this.site;
      this.repeatedShortage = this.shortage !== undefined;
      this.shortage = signal;
      return;
    }
    this.shortage = undefined;
    if (signal instanceof ScriptError) this.raise(signal);
    else if (signal instanceof NeedsPrimitive) this.convert(signal);
    else if (signal instanceof NeedsSafepoint) this.pauseBeforeRetry();
    else if (signal instanceof Halt && this.isRefusalInPackage(signal)) this.raise(catchable(signal));
    else throw signal;
  }

  private raise(error: ScriptError): void {
    if (error.report?.code === 'unsupported')
      this.refusals.note(refusedFeature(error.message), false, error.report.importer);
    this.pendingError = error;
  }

  /** Packages try a feature and fall back, so inside one a refusal is an error that can be caught. */
  private isRefusalInPackage({ code, sites }: Halt): boolean {
    return code === 'unsupported' && !sites && askingCode(this)?.asker.isPackage === true;
  }

  private pauseBeforeRetry(): void {
    this.hasHadSafepoint = true;
    this.pause = Pause.Safepoint;
    this.pauseSite = this.site;
  }

  private convert({ slot, hint }: NeedsPrimitive): void {
    const values = [this.heap.words[slot], this.atoms.intern(hint)];
    this.nextPc = this.pc;
    try {
      startCall(this, this.realm.named('convertOperand'), Special.Undefined, values, slot, this.sp);
      this.pc = this.nextPc;
    } catch (overflow) {
      this.recover(overflow);
    }
  }

  private throwPending({ type, message, code, report }: ScriptError): void {
    this.heap.instruments.site = this.site;
    this.heap.work = 0;
    const error = newError(this, this.realm.named(`${type}.prototype`), fromText(this, message));
    if (code) addProperty(this, error, this.realm.key('code'), fromText(this, code));
    if (report && this.uncaughtReports.size < MAX_UNCAUGHT_REPORTS)
      this.uncaughtReports.set(describeException(this, error), report);
    this.pendingError = this.shortage = undefined;
    const { site } = this;
    throwValue(this, error, site);
    this.pc = this.nextPc;
    this.fuel -= this.heap.work;
    if (!this.heap.allocator.safepointDue) return;
    this.pause = Pause.Safepoint;
    this.pauseSite = site;
  }
}

function catchable({ code, message }: Halt): ScriptError {
  return new ScriptError('Error', message, undefined, { code });
}
