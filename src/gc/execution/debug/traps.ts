import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program/program';

/** Picks among functions, which come a whole file at a time. */
export type SiteChooser = (functions: readonly LoadedFunction[]) => Iterable<Site>;

/** Stops the VM before chosen instructions by writing over them, so that the rest run at full speed. */
export class Traps {
  private originals = new Map<Site, Op>();
  private chooser: SiteChooser | undefined;
  /** How many of the program's functions the chooser has seen. */
  private seen = 0;
  private errors = false;
  private armed = false;

  constructor(private readonly vm: Machine) {
    vm.program.onLoad = () => {
      if (this.armed) for (const site of this.catchUp()) vm.program.code[site] = Op.Trap;
    };
  }

  /** The chooser is also asked about each file that loads later. With `errors`, it also stops before the VM throws. */
  choose(chooser: SiteChooser | undefined, errors: boolean): void {
    this.disarm();
    this.originals = new Map();
    this.chooser = chooser;
    this.seen = 0;
    this.errors = errors;
    this.catchUp();
  }

  arm(): void {
    if (this.armed) return;
    this.catchUp();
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

  /** Returns the sites chosen in functions that are new. */
  private catchUp(): Site[] {
    const { functions, code } = this.vm.program;
    if (!this.chooser || this.seen >= functions.length) return [];
    const sites = [...this.chooser(functions.slice(this.seen))].filter((site) => !this.originals.has(site));
    this.seen = functions.length;
    for (const site of sites) this.originals.set(site, code[site]);
    return sites;
  }
}
