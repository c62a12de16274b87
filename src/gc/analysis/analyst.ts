import { isSamePlace } from '../../text';
import type { Provenance } from '../heap/instruments/provenance';
import type { MarkBitmap } from '../heap/mark-bitmap';
import type { Address, Site } from '../heap/values';
import type { Machine } from '../vm/machine';
import { allocationsByLine, type LineAllocation } from './allocations';
import { ArenaGraph } from './arena/arena-graph';
import { ArenaPaths } from './arena/arena-paths';
import { Reachability } from './arena/reachability';
import { UnreachableCycles } from './cycles/unreachable-cycles';
import { caughtRefusals } from './errors/caught-refusals';
import type { Finding } from './finding';
import type { HeapAtPause } from './heap-at-pause';
import { GrowingLeaks } from './leaks/growing-leaks';
import { LoopGrowth } from './leaks/loops/loop-growth';
import { RunClock } from './leaks/run-clock';
import { FalsePointers } from './lingering/false-pointers';
import { LingeringReferences } from './lingering/lingering-references';
import type { TrackedMachine } from './tracked-machine';
import { track } from './tracking';

/** The graph takes up to three times the heap's size, so these do without it in a heap of more words than this. */
const MAX_POST_MORTEM_WORDS = 2 ** 26;
const MAX_HINTED_WORDS = 2 ** 24;

/** Looks at the heap around each collection, and gathers the findings of a run. It changes nothing. */
export class Analyst {
  readonly growing: GrowingLeaks;
  private readonly watched: TrackedMachine;
  private readonly reachability: Reachability;
  private readonly clock = new RunClock();
  private readonly cycles: UnreachableCycles;
  private readonly lingering: LingeringReferences;
  private readonly loops: LoopGrowth;
  private readonly falsePointers: FalsePointers;
  private hasRunOut = false;

  /** `cyclesLeak`: the collector never frees a cycle, so they are all still there when the run is over. */
  constructor(
    private readonly vm: Machine,
    provenance: Provenance,
    private readonly cyclesLeak: boolean,
  ) {
    this.watched = track(vm, provenance);
    this.reachability = new Reachability(vm.heap);
    this.cycles = new UnreachableCycles(vm, cyclesLeak);
    this.falsePointers = new FalsePointers(this.watched);
    this.lingering = new LingeringReferences(this.watched);
    this.growing = new GrowingLeaks(this.watched);
    this.loops = new LoopGrowth(this.watched, (inspect) => this.look(0, inspect));
  }

  /** Returns the step beyond which the slice must not go. */
  beforeSlice(): number {
    this.loops.plantProbes();
    return this.loops.probes.isPassing ? this.vm.steps + 1 : this.nextTick;
  }

  afterSlice(): void {
    this.loops.probes.afterSlice();
  }

  /** The step at which `tick` is next due. It is also due at the end. */
  get nextTick(): number {
    return this.clock.due;
  }

  /** `work`: the steps that the script's own code has taken. */
  tick(work: number): void {
    this.clock.sample(this.vm.steps, work, this.watched.provenance.clock);
  }

  beforeCollection(index: number, reason: 'explicit' | 'end', site: Site): void {
    this.look(index, (moment) => {
      this.lingering.inspect(moment, reason === 'end');
      if (this.vm.heap.hasRawRoots) this.falsePointers.inspect(moment);
      if (reason === 'end') return this.atEnd(moment);
      this.loops.afterRound(site);
      this.growing.afterRound(site, moment);
    });
  }

  /** Shows the heap as it is before this collection, without that counting as the script's use of it. */
  look<T>(collection: number, inspect: (moment: HeapAtPause) => T): T {
    return this.unnoticed(() => inspect(this.momentOf(collection)));
  }

  /** What is unmarked in this range is about to be freed. */
  beforeFreeing(index: number, survivors: MarkBitmap, from: Address, to: Address): void {
    this.unnoticed(() => this.cycles.inspect(survivors, from, to, index));
  }

  afterLastCollection(index: number): void {
    const { start, top } = this.vm.heap;
    if (this.cyclesLeak) this.beforeFreeing(index, this.reachability.trace(), start, top);
  }

  /** Of memory or of steps. What was growing then is the likeliest leak of all. */
  afterRunningOut(lastCollection: number): void {
    this.hasRunOut = true;
    if (this.vm.heap.top - this.vm.heap.start > MAX_POST_MORTEM_WORDS) return;
    this.look(lastCollection, (moment) => this.atEnd(moment));
  }

  /** `fatalRefusal`: the message of the refusal that ended the run, if one did. */
  findings(fatalRefusal?: string): Finding[] {
    const leaks = [...this.growing.leaks().values()];
    const reported = new Set(leaks.flatMap(({ leak }) => [leak.site, ...leak.alsoAt]));
    const lingering = this.lingering.findings(reported);
    return [
      ...leaks.map(({ finding }) => finding),
      ...lingering,
      ...this.loops.findings(reported).filter((note) => !lingering.some((each) => isSamePlace(each, note))),
      ...this.falsePointers.findings(),
      ...this.cycles.findings(),
      ...caughtRefusals(this.vm, fatalRefusal),
    ];
  }

  allocations(): LineAllocation[] {
    if (this.vm.heap.extent > MAX_HINTED_WORDS) return [];
    return this.unnoticed(() => allocationsByLine(this.watched, this.paths()));
  }

  private atEnd(moment: HeapAtPause): void {
    this.growing.atEnd(moment, this.clock);
    this.loops.atEnd(moment, this.growing.staleObjects);
  }

  private paths(): ArenaPaths {
    return new ArenaPaths(new ArenaGraph(this.vm), this.hasRunOut);
  }

  private momentOf(collection: number): HeapAtPause {
    let paths: ArenaPaths | undefined;
    let marks: MarkBitmap | undefined;
    const trace = (): MarkBitmap => (marks ??= this.reachability.trace());
    const findPaths = (): ArenaPaths => (paths ??= this.paths());
    return {
      collection,
      get reachable(): MarkBitmap {
        return trace();
      },
      get paths(): ArenaPaths {
        return findPaths();
      },
    };
  }

  /** Naming an object reads its properties, which must not count as the script's use of it. */
  private unnoticed<T>(look: () => T): T {
    this.vm.heap.instruments.usage = undefined;
    try {
      return look();
    } finally {
      this.vm.heap.instruments.usage = this.watched.usage;
    }
  }
}
