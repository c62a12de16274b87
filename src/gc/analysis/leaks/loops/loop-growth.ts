import { NO_NODE } from '../../../../graph';
import { Kind } from '../../../heap/layout';
import type { MarkBitmap } from '../../../heap/mark-bitmap';
import type { Address, Site } from '../../../heap/values';
import { Probes } from '../../../vm/program/probes';
import { Reachability } from '../../arena/reachability';
import type { Finding } from '../../finding';
import type { HeapAtPause } from '../../heap-at-pause';
import type { TrackedMachine } from '../../tracked-machine';
import { forEachReachableBlock, takeCensus } from '../census';
import { entryCount, readsSince } from '../collections';
import { MIN_ROUNDS } from '../rounds';
import { Survey, type Leak } from '../survey';
import { holdsCallbacks } from './callbacks';
import { describeRepeated, withFix } from './loop-findings';
import { findLoopLeaks } from './loop-leaks';
import { LoopWatch } from './loop-watch';
import { Peaks } from './peaks';
import type { Periods, Repetition } from './repetition';
import { TimerWatch } from './timer-watch';

interface Note {
  readonly leak: Leak;
  readonly finding: Finding;
  readonly repetition: Repetition;
  /** When its holder went with the variables of a function or a block, if it did. */
  readonly droppedAt: number | undefined;
}

/** In words of heap, for all looks together. The first look at the end of the run is free. */
const ALLOWANCE = 4_000_000;
const LOOK_OVERHEAD = 10_000;
/** From this many objects on, a quick count decides whether the graph is worth going over. */
const MANY_OBJECTS = 20_000;

/** Growth in a loop or a timer's callback that has no `gc()`. It proves nothing, so it is only information. */
export class LoopGrowth {
  readonly probes: Probes;
  private readonly loops: LoopWatch;
  private readonly timers: TimerWatch;
  private readonly peaks = new Peaks();
  private readonly visits = new Map<Site, number>();
  /** When the script last called `gc()`. */
  private collectedAt = -1;
  private notes: Note[] = [];
  private allowance = ALLOWANCE;
  private survivors: Reachability | undefined = undefined;
  private isWatching = true;

  /** `heapNow` gives a look at the heap between two instructions. */
  constructor(
    private readonly watched: TrackedMachine,
    private readonly heapNow: (look: (moment: HeapAtPause) => void) => void,
  ) {
    const { vm, usage, provenance } = watched;
    this.probes = new Probes(vm);
    this.loops = new LoopWatch(watched, this.probes, (slot) => this.beforeDropping(slot));
    this.timers = new TimerWatch(watched);
    vm.program.onLoad = () => this.plantProbes();
    usage.onTimer = (timer) => this.timers.fired(timer);
    usage.onSized = (site, bytes) => this.peaks.note(site, bytes, provenance.clock);
  }

  plantProbes(): void {
    if (this.isWatching) this.loops.catchUp();
  }

  /** At a `gc()`. Once the script has rounds, this rule is over, and leaves the code as it was. */
  afterRound(site: Site): void {
    if (!this.isWatching) return;
    const { provenance } = this.watched;
    const visits = (this.visits.get(site) ?? 0) + 1;
    this.visits.set(site, visits);
    this.collectedAt = provenance.clock;
    if (visits < MIN_ROUNDS) return;
    this.stop();
    this.notes = [];
  }

  /** `warned`: how many objects the leaks that are certain keep. */
  atEnd(moment: HeapAtPause, warned: number): void {
    if (!this.isWatching) return;
    this.stop();
    const now = this.watched.provenance.clock;
    // What was dropped may stand for a leak only if the program ended soon after, as it does after `main()`.
    this.notes = this.notes.filter(
      ({ droppedAt = now, repetition }) => now - droppedAt <= 20 + (droppedAt - repetition.start) / 4,
    );
    this.allowance = Math.max(this.allowance, this.cost);
    for (const repetition of this.repetitions) this.look(repetition, moment, undefined, warned);
  }

  /** `warned`: the guilty stores of the leaks that are certain. */
  findings(warned: ReadonlySet<Site>): Finding[] {
    const told = new Set(warned);
    return this.notes.flatMap((note) => {
      const sites = [note.leak.site, ...note.leak.alsoAt];
      if (sites.some((site) => told.has(site))) return [];
      sites.forEach((site) => told.add(site));
      return withFix(note.finding, note.repetition);
    });
  }

  private get cost(): number {
    return this.watched.vm.heap.extent + LOOK_OVERHEAD;
  }

  /** Loops first, since one that waits also makes a timer repeat. Then the longest. */
  private get repetitions(): Repetition[] {
    const byLength = (a: Repetition, b: Repetition): number => b.end - b.start - (a.end - a.start);
    return [...this.loops.repetitions.sort(byLength), ...this.timers.repetitions.sort(byLength)];
  }

  private stop(): void {
    const { usage } = this.watched;
    this.isWatching = false;
    this.probes.clear();
    usage.onTimer = usage.onSized = undefined;
  }

  /** What only the stack from `slot` up holds will not be there at the end, so it is judged now. */
  private beforeDropping(slot: Address): void {
    const { heap } = this.watched.vm;
    const { repetitions } = this.loops;
    if (repetitions.length === 0 || this.allowance < this.cost) return;
    const { stackTop } = heap;
    heap.stackTop = slot;
    const survivors = (this.survivors ??= new Reachability(heap)).trace();
    heap.stackTop = stackTop;
    this.heapNow((moment) => repetitions.reverse().forEach((each) => this.look(each, moment, survivors)));
  }

  private look(
    repetition: Repetition,
    moment: HeapAtPause,
    survivors: MarkBitmap | undefined,
    warned = 0,
  ): void {
    if (this.allowance < this.cost) return;
    this.allowance -= this.cost;
    const { vm, provenance } = this.watched;
    const periods = repetition.periods();
    if (this.isAccountedFor(moment.reachable, periods, warned)) return;
    const multiplying = new Set<Site>();
    for (const [site, { count, oldest, newest }] of takeCensus(vm, provenance, moment.reachable))
      if (count >= 2 && periods.of(newest) - periods.of(oldest) >= 2) multiplying.add(site);
    const survey = new Survey(this.watched, moment.paths, {
      multiplies: (site) => multiplying.has(site),
      periodOf: (time) => periods.of(time),
    });
    const isFinal = (holder: Address): boolean =>
      !survivors || (vm.heap.inArena(holder) && !survivors.has(holder));
    findLoopLeaks({ survey, periods, rising: this.peaks.rising(periods), isFinal });
    if (survey.leaks.length === 0) return;
    for (const [leak, found] of describeRepeated(survey, moment.collection, repetition)) {
      if (this.isPlainlyBuilt(leak, repetition, survey, survivors !== undefined)) continue;
      // The heap view has no picture of what was dropped between two collections.
      const finding = survivors ? { ...found, evidence: undefined } : found;
      this.notes.push({ leak, finding, repetition, droppedAt: survivors && provenance.clock });
    }
  }

  /**
   * Whether the loop made a great many objects, few of them functions, which the script then went through, or which
   * have a warning already.
   */
  private isAccountedFor(reachable: MarkBitmap, periods: Periods, warned: number): boolean {
    const { vm, provenance, usage } = this.watched;
    const { heap } = vm;
    let [made, used, functions] = [0, 0, 0];
    forEachReachableBlock(heap, reachable, (block) => {
      if (heap.kindOf(block) < Kind.FirstObject) return;
      // One look into a large table speaks for all its entries.
      const entries = entryCount(vm, block);
      if (entries >= MANY_OBJECTS && readsSince(this.watched, block, periods.end) > 0) used += entries;
      if (provenance.timeOf(block) <= periods.start) return;
      made++;
      if (heap.kindOf(block) >= Kind.FirstCallable) functions++;
      else if (usage.lastTouch(block) >= periods.end) used++;
    });
    return made >= MANY_OBJECTS && (used >= made / 5 || warned >= 0.99 * made) && functions < made / 100;
  }

  /**
   * A loop that fills a variable in its own body shows what it builds. That is no news if the script then calls `gc()`
   * to see what the collector makes of it, or if the variable is scratch space that goes when the work is done.
   */
  private isPlainlyBuilt(leak: Leak, repetition: Repetition, survey: Survey, isDropped: boolean): boolean {
    const { vm } = this.watched;
    const node = survey.graph.nodeAt(leak.holder);
    if (vm.program.functionAt(leak.site) !== repetition.owner || node === NO_NODE) return false;
    if (leak.shape === 'collection' && holdsCallbacks(survey, leak.holder)) return false;
    if (leak.shape !== 'chain' && survey.paths.parent[node] !== NO_NODE) return false;
    const isProgramState =
      repetition.owner.code.name === 'main' && vm.heap.kindOf(leak.holder) !== Kind.Array;
    return this.collectedAt >= repetition.end || (isDropped && !isProgramState);
  }
}
