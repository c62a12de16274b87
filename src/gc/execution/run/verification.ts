import { birthsIn, explainDamage } from '../../analysis/errors/damage';
import type { Collector } from '../../collectors/collector';
import type { CollectorDescriptor } from '../../collectors/descriptor';
import type { Restore } from '../../heap/checkpoint';
import { Outline } from '../../heap/outline';
import type { Site } from '../../heap/values';
import { HeapCorruption, verifyHeap } from '../../heap/verifier';
import { stackTrace } from '../../vm/interpreter/frames';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import type { RunOptions } from './options';

/** The run whose pause is checked. */
interface VerifiedRun {
  readonly vm: Machine;
  readonly collector: Collector;
  readonly descriptor: CollectorDescriptor;
  readonly options: RunOptions;
  checkpoint(): Restore;
}

/** Checks one pause of the collector. It is made just before the pause starts. */
export class Verification {
  private readonly before: Outline;
  private readonly rewind: Restore | undefined;

  constructor(private readonly run: VerifiedRun) {
    this.before = new Outline(run.vm.heap);
    this.rewind = run.options.fault && run.checkpoint();
  }

  /** If a fault did damage, the heap is put back, so that the report and whoever looks next find it whole. */
  judge(site: Site): Halt | undefined {
    const { vm, collector, descriptor, options } = this.run;
    const { heap } = vm;
    const { fault } = options;
    try {
      verifyHeap(heap, this.before, {
        isComplete: collector.kind === 'full' || collector.kind === 'major',
        mayHaveMarks: collector.isMidCycle || fault === 'stale-marks',
      });
      return undefined;
    } catch (error) {
      if (!(error instanceof HeapCorruption)) throw error;
      const { damage } = error;
      const survivors = damage && birthsIn(heap);
      this.rewind?.();
      const hasGenerations = descriptor.barrier === 'remembering';
      const told =
        fault && damage && survivors && explainDamage(vm, { damage, fault, hasGenerations, survivors });
      return new Halt('heap-corruption', (told ?? error).message, [told?.site || site, ...stackTrace(vm)]);
    }
  }
}
