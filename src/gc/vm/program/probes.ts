import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import { Pause } from '../interpreter/pause';
import type { Machine } from '../machine';

/**
 * Calls back when the machine is about to run chosen instructions. A probe is a `Trap` written over one, so it
 * takes no step, and all other code runs at full speed.
 */
export class Probes {
  private readonly actions = new Map<Site, Set<() => void>>();
  /** Where the trap has been lifted to let its instruction run, or 0. */
  private lifted: Site = 0;

  constructor(private readonly vm: Machine) {}

  /** Whether the next slice must be a single step, so that the lifted trap can be put back. */
  get isPassing(): boolean {
    return this.lifted !== 0;
  }

  /** Returns a function that removes the probe. */
  add(site: Site, action: () => void): () => void {
    const actions = this.actions.get(site) ?? new Set();
    this.actions.set(site, actions.add(action));
    this.vm.program.probed.add(site);
    if (site !== this.lifted) this.vm.program.code[site] = Op.Trap;
    return () => {
      if (!actions.delete(action) || actions.size > 0) return;
      this.actions.delete(site);
      this.vm.program.probed.delete(site);
      this.lift(site);
    };
  }

  clear(): void {
    for (const [site, actions] of this.actions) {
      actions.clear();
      this.lift(site);
    }
    this.actions.clear();
    this.vm.program.probed.clear();
    this.lifted = 0;
  }

  /** Must be called whenever the machine pauses. */
  afterSlice(): void {
    const { vm, actions } = this;
    // An instruction that found the heap full has yet to run.
    if (this.lifted !== 0 && vm.pause !== Pause.HeapFull) {
      if (actions.has(this.lifted)) vm.program.code[this.lifted] = Op.Trap;
      this.lifted = 0;
    }
    if (vm.pause !== Pause.Trap) return;
    for (const action of actions.get(vm.pc) ?? []) action();
    if (actions.has(vm.pc)) this.lift((this.lifted = vm.pc));
  }

  private lift(site: Site): void {
    this.vm.program.code[site] = this.vm.program.opAt(site);
  }
}
