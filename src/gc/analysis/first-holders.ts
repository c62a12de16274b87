import { Op, OP_LENGTH } from '../compiler/opcodes';
import type { Address, Site } from '../heap/values';
import { lastAtMost } from '../vm/source-file';
import type { Watched } from './leaks/survey';

interface Assignment {
  /** Where its statement starts, and the last call that the statement makes before the store, or 0. */
  readonly start: Site;
  readonly call: Site;
}

/**
 * Tells an object's own variable from an alias. It is the one that was given the object by the statement that
 * made it, there or in a call, so `let dialog = openDialog()` counts and `let cursor = list.head` does not.
 */
export class FirstHolders {
  private readonly assignments = new Map<Site, Assignment>();

  constructor(private readonly watched: Watched) {}

  owns(stored: Site, block: Address): boolean {
    const { provenance, usage } = this.watched;
    const { start, call } = this.assignments.get(stored) ?? this.read(stored);
    const maker = provenance.siteOf(block);
    return (
      (start <= maker && maker < stored) || (call !== 0 && usage.callTime(call) < provenance.timeOf(block))
    );
  }

  private read(stored: Site): Assignment {
    const { program } = this.watched.vm;
    const loaded = program.functionAt(stored);
    let [start, call] = [stored, 0];
    if (loaded?.file && loaded.code.statements.length > 0) {
      const { statements } = loaded.code;
      start =
        loaded.start +
        statements[3 * lastAtMost(statements.length / 3, (i) => statements[i * 3], stored - loaded.start)];
      for (let pc = start; pc < stored; pc += OP_LENGTH[program.code[pc]]) {
        if (program.code[pc] === Op.Call || program.code[pc] === Op.Construct) call = pc;
      }
    }
    this.assignments.set(stored, { start, call });
    return { start, call };
  }
}
