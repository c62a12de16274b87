import type { Unit } from '../compiler/bytecode';
import {
  checkpointFields,
  checkpointList,
  checkpointRange,
  restoreAll,
  type Restore,
} from '../heap/checkpoint';
import { HeapFull, type Heap } from '../heap/heap';
import { Kind } from '../heap/layout';
import { Special, type Address, type Site, type Value } from '../heap/values';
import { Arguments } from './arguments';
import { Atoms } from './atoms';
import { Clock } from './clock';
import { fromText } from './conversions';
import { newError } from './errors';
import { throwValue } from './exceptions';
import { Frame, startCall } from './frames';
import { newClosure } from './functions';
import { interpret } from './interpreter';
import { Pause } from './pause';
import { Program } from './program';
import { Realm } from './realm';
import type { Registry } from './registry';
import { Shapes } from './shapes';
import { NeedsPrimitive, NeedsSafepoint, ScriptError, type Hint } from './signals';
import type { SourceFile } from './source-file';

/** Roots that belong to the engine, in the first slots of the stack. */
export const enum EngineRoot {
  /** A Set of the targets that WeakRefs must keep until the current job ends, or undefined. */
  KeptTargets,
  /** A Map behind `Symbol.for`, or undefined. */
  SymbolRegistry,
  Count,
}

/** All that a script can do to the world outside its heap. */
export interface Host {
  write(text: string): void;
}

/** Steps charged for an instruction that leaves by a host exception, which takes microseconds. */
const SIGNAL_COST = 1000;
const MAX_SLICE = 2 ** 29;

/** The state of a running script. The interpreter keeps the registers in locals, and puts them here to stop. */
export class Machine {
  readonly atoms: Atoms;
  readonly shapes = new Shapes();
  readonly clock = new Clock();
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
  pause: Pause = Pause.OutOfSteps;
  /** Inline caches that remember an address hold only while this is unchanged. */
  cacheEpoch = 1;
  /** The script has put an index on `Array.prototype` or `Object.prototype`, so holes are no longer plain. */
  arraysInheritElements = false;
  /** The allocation that failed, until an instruction next completes. */
  shortage: HeapFull | undefined = undefined;
  /** Whether a collection has already failed to make room for `shortage`. */
  repeatedShortage = false;
  /** Whether the collector may have frees to catch up on, and whether it has just done so for this instruction. */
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

  constructor(
    readonly heap: Heap,
    registry: Registry,
    readonly host: Host,
    maxCallDepth: number,
  ) {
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

  /** The script's own code that is running, or that called the built-in that is. */
  get site(): Site {
    return this.callerSite || this.pc;
  }

  start(unit: Unit, file: SourceFile): void {
    const main = this.heap.inBootSpace(() =>
      newClosure(this, this.program.load(unit, file), Special.Undefined),
    );
    startCall(this, main, Special.Undefined, [], this.sp, this.sp);
    this.pc = this.nextPc;
    this.heap.stackTop = this.sp;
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
  }

  /** After a collection, or a change to a watched object. */
  invalidateCaches(): void {
    this.cacheEpoch = (this.cacheEpoch + 1) | 0;
  }

  /** For a native that tells the script what is allocated: what counting would have freed by now goes first. */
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

  /** All but the heap. */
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
      checkpointFields<Machine>(this, ['hasHadSafepoint']),
      checkpointRange(this.frames, 0, this.frameTop),
      checkpointList(this.registers),
      this.clock.checkpoint(),
      this.shapes.checkpoint(),
      this.realm.checkpoint(),
      this.program.checkpoint(),
      () => this.atoms.dropCache(),
    );
  }

  private recover(signal: unknown): void {
    this.fuel -= SIGNAL_COST + this.heap.work;
    this.heap.work = 0;
    if (signal instanceof HeapFull) {
      this.pause = Pause.HeapFull;
      this.pauseSite = this.site;
      this.repeatedShortage = this.shortage !== undefined;
      this.shortage = signal;
      return;
    }
    this.shortage = undefined;
    if (signal instanceof ScriptError) this.pendingError = signal;
    else if (signal instanceof NeedsPrimitive) this.convert(signal);
    else if (signal instanceof NeedsSafepoint) this.pauseBeforeRetry();
    else throw signal;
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
      startCall(this, this.realm.named('toPrimitive'), Special.Undefined, values, slot, this.sp);
      this.pc = this.nextPc;
    } catch (overflow) {
      this.recover(overflow);
    }
  }

  private throwPending({ type, message }: ScriptError): void {
    this.heap.site = this.site;
    this.heap.work = 0;
    const error = newError(this, this.realm.named(`${type}.prototype`), fromText(this, message));
    this.pendingError = this.shortage = undefined;
    const { site } = this;
    throwValue(this, error, site);
    this.pc = this.nextPc;
    this.fuel -= this.heap.work;
    if (!this.heap.safepointDue) return;
    this.pause = Pause.Safepoint;
    this.pauseSite = site;
  }
}
