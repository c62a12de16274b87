import { formatBytes, formatCount } from '../analysis/wording';
import { standardLibrary } from '../builtins';
import type { Collector } from '../collectors/collector';
import { MarkSweep } from '../collectors/mark-sweep';
import type { Unit } from '../compiler/bytecode';
import { checkpointFields, restoreAll, type Restore } from '../heap/checkpoint';
import { Heap, type HeapFull } from '../heap/heap';
import { fromInt, Special, WORD_BYTES, type Site } from '../heap/values';
import { HeapCorruption, verifyHeap } from '../heap/verifier';
import { stackTrace } from '../vm/frames';
import { EngineRoot, Machine } from '../vm/machine';
import { Pause } from '../vm/pause';
import { Halt } from '../vm/signals';
import type { SourceFile, SourceLocation } from '../vm/source-file';
import type { CollectorName, RunOptions } from './options';
import type { CollectionReason, CollectionRecord } from './report';

declare const performance: { now(): number };

const COLLECTORS: Readonly<Record<CollectorName, (heap: Heap) => Collector>> = {
  'mark-sweep': (heap) => new MarkSweep(heap),
};

const MB = 2 ** 20;
/** No collection starts by itself until this much is in use. After one, the heap may double before the next. */
const MIN_THRESHOLD_WORDS = MB / WORD_BYTES;
/** Steps charged for printing, and for a collection, on top of what grows with their size. */
const WRITE_COST = 500;
const COLLECTION_COST = 1000;

/** A collection that is due or under way. */
export interface PendingCollection {
  readonly index: number;
  readonly reason: CollectionReason;
  readonly site: Site;
  /** The user asked for it in a debugger, so no `gc()` call is waiting for its result. */
  readonly byUser: boolean;
  readonly objectsBefore: number;
  readonly wordsBefore: number;
}

/**
 * One run: the machine and its collector, taking turns. It depends on the script and the options alone, so
 * two sessions of one script pass through the same states, however their steps are sliced.
 */
export class Session {
  readonly heap: Heap;
  readonly vm: Machine;
  readonly collector: Collector;
  pending: PendingCollection | undefined = undefined;
  collectionCount = 0;
  finished = false;
  /** Why the script could not run to its end. */
  halt: Halt | undefined = undefined;
  private pauseMs = 0;
  /** Steps charged for collections and output. */
  overhead = 0;

  constructor(
    unit: Unit,
    readonly file: SourceFile,
    readonly options: RunOptions,
    write: (text: string) => void,
  ) {
    const sizes = {
      arena: options.heapSize,
      boot: 6 * MB + 8 * file.text.length,
      globals: MB / 4 + WORD_BYTES * unit.globals.length,
      stack: MB + 256 * options.maxCallDepth,
    };
    const heap = (this.heap = new Heap(sizes, options.findings));
    const host = {
      write: (text: string): void => {
        heap.work += WRITE_COST + text.length;
        this.overhead += WRITE_COST + text.length;
        write(text);
      },
    };
    this.vm = new Machine(heap, standardLibrary(), host, options.maxCallDepth);
    this.collector = COLLECTORS[options.collector](heap);
    this.setThreshold();
    this.guarded(() => this.vm.start(unit, file));
  }

  /** Runs the script until the steps are used, a collection is due, or it cannot go on. */
  runScript(steps: number): void {
    const { vm, options } = this;
    this.guarded(() => {
      const allowed = options.maxSteps === 0 ? Infinity : options.maxSteps - vm.steps;
      if (allowed <= 0) throw outOfSteps(options);
      const pause = vm.run(Math.min(steps, allowed));
      if (pause === Pause.HeapFull && vm.shortage && vm.repeatedShortage) throw this.outOfMemory(vm.shortage);
      if (pause === Pause.Returned) vm.setEngineRoot(EngineRoot.KeptTargets, Special.Undefined);
      if (pause === Pause.OutOfSteps || pause === Pause.Trap) return;
      if (pause === Pause.Returned) this.requestCollection('end', 0);
      else this.requestCollection(pause === Pause.Collect ? 'explicit' : 'allocation', vm.pauseSite);
    });
  }

  requestCollection(reason: CollectionReason, site: Site, byUser = false): void {
    const { scriptObjects: objectsBefore, usedWords: wordsBefore } = this.heap;
    this.pending = { index: this.collectionCount++, reason, site, byUser, objectsBefore, wordsBefore };
  }

  /** Does up to `budget` units of the pending collection's work. Returns its record once it is over. */
  stepCollector(budget: number): CollectionRecord | undefined {
    const { collector, pending } = this;
    if (!pending) throw new Error('No collection is due.');
    const started = performance.now();
    if (collector.phase === 'done') collector.start();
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

  /** Nowhere in particular is the script's last line. */
  locate(site: Site): SourceLocation {
    return this.vm.program.locate(site) ?? this.file.lastLine;
  }

  /** About how much memory a checkpoint takes: each word in use, and the two that say where and when it was written. */
  get checkpointBytes(): number {
    const { top, bootTop, limit, stackTop, stackStart } = this.heap;
    return (3 * (top + bootTop - limit + stackTop - stackStart) + this.vm.program.length) * WORD_BYTES;
  }

  /** Not while the collector is part of the way through. */
  checkpoint({ provenance = true } = {}): Restore {
    return restoreAll(
      checkpointFields<Session>(this, ['pending', 'collectionCount', 'finished', 'halt', 'overhead']),
      this.heap.checkpoint(provenance),
      this.vm.checkpoint(),
      this.collector.checkpoint?.(),
    );
  }

  private finishCollection({
    index,
    reason,
    site,
    byUser,
    objectsBefore,
    wordsBefore,
  }: PendingCollection): CollectionRecord {
    const { heap, vm, options } = this;
    const record = {
      index,
      reason,
      location: this.locate(site),
      step: vm.steps,
      marked: this.collector.markedObjects,
      freed: objectsBefore - heap.scriptObjects,
      freedBytes: (wordsBefore - heap.usedWords) * WORD_BYTES,
      liveBytes: heap.usedWords * WORD_BYTES,
      pauseMs: this.pauseMs,
    };
    this.pauseMs = 0;
    this.pending = undefined;
    this.finished = reason === 'end';
    if (reason === 'explicit' && !byUser) heap.words[vm.sp - 1] = fromInt(record.freed);
    if (reason !== 'allocation') heap.expectations.clear();
    this.setThreshold();
    vm.invalidateCaches();
    this.charge(COLLECTION_COST + (heap.usedWords >> 1) + (heap.top >> 5) + heap.stackTop - heap.stackStart);
    if (options.verify) {
      this.charge(heap.top + heap.bootTop - heap.limit);
      this.guarded(() => verifyHeap(heap));
    }
    return record;
  }

  private charge(steps: number): void {
    this.overhead += steps;
    this.vm.charge(steps);
  }

  private setThreshold(): void {
    const { heap } = this;
    heap.threshold = this.options.stress ? 0 : Math.max(MIN_THRESHOLD_WORDS, heap.usedWords * 2);
    heap.safepointDue = false;
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      const halt = error instanceof HeapCorruption ? new Halt('heap-corruption', error.message) : error;
      if (!(halt instanceof Halt)) throw error;
      this.halt = halt.sites
        ? halt
        : new Halt(halt.code, halt.message, [this.vm.site, ...stackTrace(this.vm)]);
      this.finished = true;
    }
  }

  private outOfMemory({ bytes, space }: HeapFull): Halt {
    if (space === 'boot')
      return new Halt('limit', 'The script has more constants and names than fit in memory.');
    const { heap, options } = this;
    const used = heap.usedWords * WORD_BYTES;
    const fragmented =
      options.heapSize - used >= Math.max(bytes, options.heapSize / 100)
        ? ', and no free block is that large'
        : '';
    const state = `${formatBytes(used)} of the ${formatBytes(options.heapSize)} heap is in use after a collection`;
    const remedy =
      'Raise the limit with --heap-size, "// heap: size=..." or the heapscript.heapSize setting.';
    return new Halt(
      'out-of-memory',
      `Out of memory: this needs ${formatBytes(bytes)}, but ${state}${fragmented}. ${remedy}`,
    );
  }
}

function outOfSteps({ maxSteps }: RunOptions): Halt {
  const remedy =
    'If it is not an endless loop, raise --max-steps or the heapscript.maxSteps setting (0: no limit).';
  return new Halt(
    'limit',
    `The script was still running here after ${formatCount(maxSteps)} steps. ${remedy}`,
  );
}
