import type { Machine } from '../vm/machine';
import type { Finding } from './finding';
import { LingeringReferences } from './lingering-references';
import { Reachability } from './reachability';
import { UnreachableCycles } from './unreachable-cycles';

/** Looks at the heap just before each collection, and gathers the findings of a run. It changes nothing. */
export class Analyst {
  private readonly reachability: Reachability;
  private readonly cycles: UnreachableCycles;
  private readonly lingering: LingeringReferences;

  constructor(private readonly vm: Machine) {
    this.reachability = new Reachability(vm.heap);
    this.cycles = new UnreachableCycles(vm);
    this.lingering = new LingeringReferences(vm);
  }

  /** `settled`: the script called `gc()` or has ended, so what it expects to be freed is due. */
  beforeCollection(index: number, settled: boolean): void {
    const reachable = this.reachability.trace();
    this.cycles.inspect(reachable, index);
    if (settled && [...this.vm.heap.expectations.keys()].some((block) => reachable.has(block))) {
      this.lingering.inspect(index);
    }
  }

  findings(): Finding[] {
    return [...this.lingering.findings(), ...this.cycles.findings()];
  }
}
