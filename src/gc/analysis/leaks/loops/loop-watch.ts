import { Special, type Address } from '../../../heap/values';
import { activeFrames } from '../../../vm/interpreter/frames';
import type { Probes } from '../../../vm/program/probes';
import type { LoadedFunction } from '../../../vm/program/program';
import type { TrackedMachine } from '../../tracked-machine';
import { callsIn, Repetition } from './repetition';

type Loop = LoadedFunction['code']['loops'][number];

interface WatchedLoop {
  readonly loop: Loop;
  readonly repetition: Repetition;
  /** Each removes one of its probes. */
  readonly removers: (() => void)[];
}

/** Follows the loops of the user's top levels, and of functions that are called only once. */
export class LoopWatch {
  /** Those that have begun. */
  private readonly begun = new Set<WatchedLoop>();
  private readonly left = new Set<LoadedFunction>();
  private readonly watchedDepartures = new Set<object>();
  /** How many of the program's functions have been looked through. */
  private seen = 0;

  /** `onDeparture`: variables that were there while a loop ran are about to go, with the stack from `slot` up. */
  constructor(
    private readonly watched: TrackedMachine,
    private readonly probes: Probes,
    private readonly onDeparture: (slot: Address) => void,
  ) {}

  /** Those that repeated often enough, and not within another that did. */
  get repetitions(): Repetition[] {
    const repeated = [...this.begun].map(({ repetition }) => repetition).filter((each) => each.isRepeated);
    const driving = repeated.filter(({ owner }) => !owner.code.isGenerator);
    let busyUntil = -1;
    const outermost = driving.filter(({ start, end }) => {
      if (start < busyUntil) return false;
      busyUntil = end;
      return true;
    });
    // A generator's loop starts before the one that takes its values, but is the inner of the two.
    const isFree = ({ start, end }: Repetition): boolean =>
      !driving.some((other) => other.start < end && start < other.end);
    return [...outermost, ...repeated.filter((each) => each.owner.code.isGenerator && isFree(each))];
  }

  /** Takes in the code that has been loaded since the last call. */
  catchUp(): void {
    const { functions } = this.watched.vm.program;
    for (; this.seen < functions.length; this.seen++) {
      const loaded = functions[this.seen];
      if (loaded.isUsers && loaded.code.loops.length > 0) this.watchFunction(loaded);
    }
  }

  private watchFunction(owner: LoadedFunction): void {
    const { start, code, isTopLevel } = owner;
    // A function that starts with a loop comes back to its first instruction without being called.
    if (isTopLevel || code.loops.some(({ from }) => from === 0)) return void this.watchLoops(owner);
    let loops: WatchedLoop[] | undefined;
    const remove = this.probes.add(start, () => {
      if (!loops) return void (loops = this.watchLoops(owner));
      loops.forEach((each) => this.dismiss(each));
      remove();
    });
  }

  private watchLoops(owner: LoadedFunction): WatchedLoop[] {
    const loops = owner.code.loops.map((loop) => {
      const repetition = new Repetition(
        this.watched,
        'loop',
        owner,
        loop,
        callsIn(owner, loop.from, loop.to),
      );
      const each: WatchedLoop = { loop, repetition, removers: [] };
      each.removers.push(this.probes.add(owner.start + loop.from, () => this.repeat(each, loops)));
      return each;
    });
    return loops;
  }

  private repeat(each: WatchedLoop, siblings: readonly WatchedLoop[]): void {
    const { loop, repetition, removers } = each;
    if (this.left.has(repetition.owner)) return siblings.forEach((sibling) => this.dismiss(sibling));
    if (!this.begun.has(each)) this.watchExits(each);
    this.begun.add(each);
    const wasRepeated = repetition.isRepeated;
    repetition.repeat();
    if (repetition.isLong) removers[0]();
    if (wasRepeated || !repetition.isRepeated) return;
    for (const inner of siblings) if (inner !== each && encloses(loop, inner.loop)) this.dismiss(inner);
  }

  private watchExits({ loop, repetition, removers }: WatchedLoop): void {
    const { vm, provenance } = this.watched;
    const { start, code } = repetition.owner;
    const catchers = code.handlers.filter(({ from, to }) => from <= loop.from && to >= loop.to);
    const isInner = code.loops.some((outer) => outer !== loop && encloses(outer, loop));
    for (const exit of [loop.to, ...catchers.map(({ target }) => target)]) {
      if (exit >= code.code.length) continue;
      // Only an inner loop can be entered again.
      const remove = this.probes.add(start + exit, () => {
        if (isInner && exit === loop.to) return void (repetition.stoppedAt = provenance.clock);
        repetition.stoppedAt ??= provenance.clock;
        remove();
      });
      removers.push(remove);
    }
    for (const { function: caller, pc } of activeFrames(vm)) {
      if (caller?.isUsers)
        this.watchDepartures(caller, pc - caller.start, caller === repetition.owner ? loop : undefined);
    }
  }

  /** Those of the function, and of its blocks around `offset` that are not within the loop. */
  private watchDepartures(owner: LoadedFunction, offset: number, loop: Loop | undefined): void {
    const { vm, provenance } = this.watched;
    const once = (key: object, at: number, action: () => void): void => {
      if (this.watchedDepartures.has(key)) return;
      this.watchedDepartures.add(key);
      const remove = this.probes.add(owner.start + at, () => {
        remove();
        action();
      });
    };
    for (const departure of owner.code.departures) {
      const { from, to, depth, returns } = departure;
      if (!returns && (from > offset || to < (loop?.to ?? offset))) continue;
      once(departure, to, () => {
        if (!returns) return this.onDeparture(vm.fp + depth);
        this.left.add(owner);
        for (const { repetition } of this.begun)
          if (repetition.owner === owner) repetition.stoppedAt ??= provenance.clock;
        // A function that gives a result has worked something out. It is not the whole program, as `main` is.
        const result = vm.heap.words[vm.sp - 1];
        if (result === Special.Undefined || (owner.code.name === 'main' && !vm.heap.isCollectable(result)))
          this.onDeparture(vm.fp);
      });
    }
    const exit = [...owner.code.subjects].findLast(([, callee]) => callee === 'process.exit');
    if (exit) once(owner, exit[0], () => this.onDeparture(vm.fp));
  }

  private dismiss(each: WatchedLoop): void {
    each.removers.forEach((remove) => remove());
    this.begun.delete(each);
  }
}

function encloses(outer: Loop, inner: Loop): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
