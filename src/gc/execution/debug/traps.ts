import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';

/** Stops the VM before chosen instructions by writing over them, so that the rest run at full speed. */
export class Traps {
  private originals = new Map<Site, Op>();
  private errors = false;
  private armed = false;

  constructor(private readonly vm: Machine) {}

  /** With `errors`, also before the VM throws an error of its own. */
  choose(sites: Iterable<Site>, errors: boolean): void {
    this.disarm();
    const { code } = this.vm.program;
    this.originals = new Map();
    for (const site of sites) this.originals.set(site, code[site]);
    this.errors = errors;
  }

  arm(): void {
    if (this.armed) return;
    for (const site of this.originals.keys()) this.vm.program.code[site] = Op.Trap;
    this.vm.trapsErrors = this.errors;
    this.armed = true;
  }

  /** Before the code is saved, restored or run for another purpose. */
  disarm(): void {
    if (!this.armed) return;
    for (const [site, op] of this.originals) this.vm.program.code[site] = op;
    this.vm.trapsErrors = this.armed = false;
  }

  /** Lifts the trap that the VM stands at while `step` runs. */
  pass(step: () => void): void {
    const { vm } = this;
    const { pc, trapsErrors } = vm;
    const original = this.armed ? this.originals.get(pc) : undefined;
    if (original !== undefined) vm.program.code[pc] = original;
    vm.trapsErrors = false;
    step();
    vm.trapsErrors = trapsErrors;
    if (original !== undefined) vm.program.code[pc] = Op.Trap;
  }
}
