import { Op, OP_LENGTH, OPS } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program/program';
import { splitCallee } from '../naming/source';

// What the user's calls are given, read back from their bytecode.

/** The instructions that work out a value. They have no branch among them. */
export interface Expression {
  readonly first: Site;
  readonly last: Site;
}

export interface Call {
  readonly site: Site;
  /** Of `this.bus.on(…)`, `this.bus`. Empty for a plain function. */
  readonly receiver: string;
  /** Of `this.bus.on(…)`, `on`. */
  readonly name: string;
  /** Undefined for one that has a branch in it, and for those before that. */
  readonly args: readonly (Expression | undefined)[];
  /** What works out the receiver, if that is known. */
  readonly self: Expression | undefined;
}

/** One function's instructions, in a form that can be read backwards. */
export class Listing {
  private readonly sites: Site[] = [];
  private readonly indexes = new Map<Site, number>();
  private readonly jumpTargets = new Set<Site>();

  constructor(
    private readonly vm: Machine,
    readonly loaded: LoadedFunction,
  ) {
    const { code } = loaded.code;
    for (let at = 0; at < code.length; at += OP_LENGTH[code[at]]) {
      const op: Op = code[at];
      this.indexes.set(loaded.start + at, this.sites.push(loaded.start + at) - 1);
      if (OPS[op].operands[0] === 'target') this.jumpTargets.add(loaded.start + code[at + 1]);
    }
  }

  /** In order, whether they ran or not. */
  calls(): Call[] {
    return this.sites.flatMap((site) => this.callAt(site) ?? []);
  }

  callAt(site: Site): Call | undefined {
    if (this.opAt(site) !== Op.Call) return undefined;
    const args = new Array<Expression | undefined>(this.operandAt(site));
    let next: Site | undefined = site;
    for (let i = args.length - 1; i >= 0; i--) {
      args[i] = next === undefined ? undefined : this.expressionBefore(next);
      next = args[i]?.first;
    }
    const method = next === undefined ? undefined : this.before(next);
    const isMethod = method !== undefined && this.opAt(method) === Op.GetMethod;
    const self = isMethod ? this.expressionBefore(method) : undefined;
    return { site, ...splitCallee(this.vm.program.subjectAt(site) ?? ''), args, self };
  }

  /** If it only reads a local variable that is given a value once: that value, and each read of the variable. */
  definitionOf({ last }: Expression): { value: Expression | undefined; reads: Site[] } | undefined {
    if (this.opAt(last) !== Op.GetLocal) return undefined;
    const { start, code } = this.loaded;
    const slot = this.operandAt(last);
    const local = code.locals.findLast(
      (l) => l.slot === slot && start + l.from <= last && last < start + l.to,
    );
    if (!local) return undefined;
    const uses = this.sites
      .slice(this.indexes.get(start + local.from), this.indexes.get(start + local.to))
      .filter((site) => OPS[this.opAt(site)].operands[0] === 'slot' && this.operandAt(site) === slot);
    const writes = uses.filter((site) => [Op.InitLocal, Op.SetLocal].includes(this.opAt(site)));
    if (writes.length !== (local.parameter ? 0 : 1)) return undefined;
    const value = local.parameter ? undefined : this.expressionBefore(writes[0]);
    return { value, reads: uses.filter((site) => site !== writes[0]) };
  }

  /** As compiled, whatever a debugger has put in its place. */
  opAt(site: Site): Op {
    return this.loaded.code.code[site - this.loaded.start];
  }

  /** Its first, as linked: a key or a constant is a value, and a top-level variable is an address. */
  operandAt(site: Site): number {
    return this.vm.program.code[site + 1];
  }

  /** The instruction that always runs just before this one, if there is such. */
  private before(site: Site): Site | undefined {
    const previous = this.sites[(this.indexes.get(site) ?? 0) - 1];
    if (previous === undefined || this.jumpTargets.has(site)) return undefined;
    return OPS[this.opAt(previous)].operands[0] === 'target' ? undefined : previous;
  }

  /** What leaves the value on top of the stack. */
  private expressionBefore(site: Site): Expression | undefined {
    const last = this.before(site);
    let pushed = 0;
    for (let first = last; last !== undefined && first !== undefined; first = this.before(first)) {
      const { effect, operands } = OPS[this.opAt(first)];
      pushed += effect(this.vm.program.code[first + operands.length]);
      if (pushed === 1) return { first, last };
    }
    return undefined;
  }
}
