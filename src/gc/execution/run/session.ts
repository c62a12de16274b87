import { lineName, type SourceLocation } from '../../../text';
import { Reachability } from '../../analysis/arena/reachability';
import { standardLibrary } from '../../builtins';
import { collectorClassOf } from '../../collectors/catalogue';
import type { Collector, Need } from '../../collectors/collector';
import type { CollectorDescriptor } from '../../collectors/descriptor';
import { withFault } from '../../collectors/faults';
import { soundRuntime, type GarbageListener } from '../../collectors/runtime';
import { checkpointFields, restoreAll, type Restore } from '../../heap/checkpoint';
import { Heap } from '../../heap/heap';
import { fromInt, Special, WORD_BYTES, type Site } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { stackTrace } from '../../vm/interpreter/frames';
import { Pause } from '../../vm/interpreter/pause';
import { Halt } from '../../vm/interpreter/signals';
import { Machine } from '../../vm/machine';
import type { SourceFile } from '../../vm/program/source-file';
import { isOutOfHostRoom, outOfHostRoom } from './host-limits';
import { outOfMemory, outOfSteps, outOfTime } from './limit-halts';
import { memorySizes } from './memory-sizes';
import type { RunOptions } from './options';
import type { Runnable } from './prepare';
import type { CollectionReason, CollectionRecord } from './report';
import { Verification } from './verification';

declare const performance: { now(): number };

/** Steps charged for printing, and for a collection, on top of what grows with their size. */
const WRITE_COST = 500;
const COLLECTION_COST = 2500;
const TAG_COST = 30;

/** A pause of the collector that is due or under way. */
export interface PendingCollection {
  readonly index: number;
  readonly reason: CollectionReason;
  readonly need: Need;
  readonly site: Site;
  /** The user asked for it in a debugger, so no `gc()` call is waiting for its result. */
  readonly byUser: boolean;
  readonly objectsBefore: number;
  readonly wordsBefore: number;
}

/**
 * One run: the mutator and its collector, taking turns. It depends on the script and the options alone, so
 * two sessions of one script pass through the same states, however their steps are sliced.
 */
export class Session {
  readonly file: SourceFile;
  readonly options: RunOptions;
  readonly heap: Heap;
  readonly vm: Machine;
  readonly collector: Collector;
  readonly descriptor: CollectorDescriptor;
  pending: PendingCollection | undefined = undefined;
  collectionCount = 0;
  finished = false;
  /** Why the script could not run to its end. */
  halt: Halt | undefined = undefined;
  /** The host ran out of room, perhaps in the middle of a collection, so the heap must not be read. */
  isAbandoned = false;
  /** The clock from which the next instruction is followed by a safepoint. */
  safepointAt = Infinity;
  /** Hears of the garbage before it is freed. The time that it takes is not counted in the pause. */
  onGarbage: GarbageListener | undefined = undefined;
  private pauseMs = 0;
  private verification: Verification | undefined = undefined;
  private worklistPeak = 0;
  private reachability: Reachability | undefined = undefined;

  constructor({ unit, file, options, sources }: Runnable, write: (text: string) => void, warn = write) {
    this.file = file;
    this.options = options;
    const heap = (this.heap = new Heap(memorySizes(file, unit, options), options.findings));
    const charged =
      (send: typeof write) =>
      (text: string): void => {
        heap.work += WRITE_COST + text.length;
        this.vm.overhead += WRITE_COST + text.length;
        // The leak rules can then tell what was read for this text from what is read after it.
        if (heap.instruments.provenance) heap.instruments.provenance.clock++;
        send(text);
      };
    const host = { write: charged(write), warn: charged(warn) };
    this.vm = new Machine(heap, standardLibrary(), host, sources, options);
    const runtime = soundRuntime(heap, (...verdict) => {
      const started = performance.now();
      this.onGarbage?.(...verdict);
      this.pauseMs -= performance.now() - started;
    });
    const Chosen = collectorClassOf(options.collector);
    const { method, roots } = (this.descriptor = Chosen.descriptor);
    this.vm.freesAtSafepoints = method === 'counting';
    heap.hasRawRoots = roots === 'raw';
    this.collector = new Chosen(withFault(runtime, options.fault));
    this.schedule();
    this.guarded(() => this.vm.start());
  }

  /** Runs the script until the steps are used, a collection is due, or it cannot go on. */
  runScript(steps: number): void {
    const { vm, options } = this;
    this.guarded(() => {
      const allowed = options.maxSteps === 0 ? Infinity : options.maxSteps - vm.steps;
      if (allowed <= 0) throw outOfSteps(options);
      const { site } = vm;
      const untilSafepoint = this.safepointAt - vm.steps;
      const pause = vm.run(Math.min(steps, allowed, Math.max(1, untilSafepoint)));
      if (pause === Pause.HeapFull && vm.shortage && vm.repeatedShortage)
        throw outOfMemory(this.heap, options, this.descriptor, vm.shortage);
      if (pause === Pause.Returned) {
        if (vm.startEventLoop()) return;
        vm.setEngineRoot(EngineRoot.KeptTargets, Special.Undefined);
        this.request('end', 'full', 0);
      } else if (pause === Pause.OutOfSteps) {
        if (untilSafepoint <= 0) this.reachSafepoint(Pause.Safepoint, site);
      } else if (pause !== Pause.Trap) {
        this.reachSafepoint(pause, vm.pauseSite);
      }
    });
  }

  /** The machine has paused for the collector's sake. A collection is then pending, unless it has nothing to do. */
  reachSafepoint(pause: Pause, site: Site): void {
    if (pause === Pause.Collect) this.request('explicit', 'full', site);
    else this.request('allocation', pause === Pause.HeapFull ? 'urgent' : 'routine', site);
  }

  requestByUser(): void {
    this.request('explicit', 'full', this.vm.site, true);
  }

  /** Does up to `budget` units of the pending collection's work. Returns its record once it is over. */
  stepCollector(budget: number): CollectionRecord | undefined {
    const { collector, pending } = this;
    if (!pending) throw new Error('No collection is due.');
    if (collector.phase === 'done') this.beforePause();
    const started = performance.now();
    if (collector.phase === 'done') collector.start(pending.need);
    else collector.step(budget);
    this.pauseMs += performance.now() - started;
    return collector.phase === 'done' ? this.finishCollection(pending) : undefined;
  }

  collect(): CollectionRecord {
    for (;;) {
      const record = this.stepCollector(2 ** 30 - 1);
      if (record) return record;
    }
  }

  /** Ends the run, if this error says that the host has run out of room. Throws any other. */
  abandon(error: unknown): void {
    if (!isOutOfHostRoom(error)) throw error;
    this.halt ??= outOfHostRoom(this.vm, error);
    this.finished = this.isAbandoned = true;
  }

  /** A site that has no place, such as the end of the run, is put on the script's last line. */
  locate(site: Site): SourceLocation {
    return this.vm.program.locate(site) ?? this.file.lastLine;
  }

  /** About how much memory a checkpoint takes: each word in use, and the notes on it. */
  get checkpointBytes(): number {
    const { extent, bootWords, stackTop, stackStart, instruments } = this.heap;
    const words = extent + bootWords + stackTop - stackStart;
    return ((instruments.usage ? 4 : 3) * words + this.vm.program.length) * WORD_BYTES;
  }

  /** Must not be called in the middle of a pause. */
  checkpoint({ provenance = true } = {}): Restore {
    return restoreAll(
      checkpointFields<Session>(this, ['pending', 'collectionCount', 'finished', 'halt', 'safepointAt']),
      this.heap.checkpoint(provenance),
      this.vm.checkpoint(),
      this.collector.checkpoint(),
    );
  }

  /** Whether each record sets the depth of the recursion beside what a worklist would have held. */
  private get measuresDepth(): boolean {
    return this.descriptor.method === 'recursion' && this.options.findings;
  }

  private request(reason: CollectionReason, need: Need, site: Site, byUser = false): void {
    if (!this.collector.prepare() && need === 'routine') return this.schedule();
    const objectsBefore = this.heap.scriptObjects;
    const wordsBefore = this.heap.allocator.usedWords;
    this.pending = { index: this.collectionCount++, reason, need, site, byUser, objectsBefore, wordsBefore };
  }

  private beforePause(): void {
    if (this.options.verify) this.verification = new Verification(this);
    if (this.measuresDepth)
      this.worklistPeak = (this.reachability ??= new Reachability(this.heap)).longestWorklist();
  }

  private finishCollection({
    index,
    reason,
    site,
    byUser,
    objectsBefore,
    wordsBefore,
  }: PendingCollection): CollectionRecord {
    const { heap, vm, options, collector } = this;
    const location = this.locate(site);
    const record: CollectionRecord = {
      index,
      reason,
      kind: collector.kind,
      location,
      where: lineName(location, this.file.name),
      step: vm.steps,
      marked: collector.markedObjects,
      freed: objectsBefore - heap.scriptObjects,
      freedBytes: (wordsBefore - heap.allocator.usedWords) * WORD_BYTES,
      liveBytes: heap.allocator.usedWords * WORD_BYTES,
      pauseMs: this.pauseMs,
      ...(this.measuresDepth && { depth: { stack: collector.greatestDepth, worklist: this.worklistPeak } }),
    };
    this.halt = this.verification?.judge(site);
    if (reason === 'end' && vm.eventLoop.overtimeAt !== 0) this.halt ??= outOfTime(vm);
    vm.eventLoop.hasCollected = true;
    this.pauseMs = 0;
    this.pending = this.verification = undefined;
    this.finished = reason === 'end' || this.halt !== undefined;
    if (reason === 'explicit' && !byUser) heap.words[vm.sp - 1] = fromInt(record.freed);
    if (reason !== 'allocation') heap.instruments.expectations.clear();
    vm.invalidateCaches();
    vm.charge(
      COLLECTION_COST +
        collector.work +
        heap.stackTop -
        heap.stackStart +
        TAG_COST * heap.instruments.labels.size,
    );
    if (options.verify) vm.charge(heap.extent + heap.bootWords);
    this.schedule();
    return record;
  }

  private schedule(): void {
    const { heap, collector, vm } = this;
    heap.allocator.threshold = this.options.stress ? 0 : collector.threshold;
    heap.allocator.safepointDue = false;
    this.safepointAt = vm.steps + collector.interval(vm.steps - vm.overhead);
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt;
      this.halt = halt.sites
        ? halt
        : new Halt(halt.code, halt.message, [this.vm.site, ...stackTrace(this.vm)]);
      this.finished = true;
    }
  }
}
