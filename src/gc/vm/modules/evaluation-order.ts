import { checkpointFields, checkpointList, restoreAll, type Restore } from '../../heap/checkpoint';

/** The standard's record of an ES module whose evaluation has begun. Modules are identified by index. */
interface Visit {
  /** Its place on the stack, and the lowest place that its imports lead back to. */
  readonly depth: number;
  lowestReached: number;
  /** The first module of its cycle to have begun, which stands for all of them. Undefined while it is on the stack. */
  cycleRoot: number | undefined;
  /** For a module that will finish in a later job: its order among those that become ready together. Otherwise 0. */
  asyncOrder: number;
  /** How many of its imports it is waiting for. */
  pending: number;
  /** The modules that wait for it. Replaced and never changed, so that a shallow copy is a checkpoint. */
  waiters: readonly number[];
}

/**
 * Says when each ES module's body may run. Imports are walked depth first, and cycles are found on the way by
 * Tarjan's algorithm. A module that imports a member of a finished cycle waits for the cycle's root, so for all of it.
 */
export class EvaluationOrder {
  asyncCount = 0;
  private visits = new Map<number, Visit>();
  private readonly stack: number[] = [];
  /** The modules whose turn has come, last first. */
  private readonly ready: number[] = [];

  /** Before its imports are evaluated. */
  begin(module: number): void {
    const depth = this.stack.push(module) - 1;
    this.visits.set(module, {
      depth,
      lowestReached: depth,
      cycleRoot: undefined,
      asyncOrder: 0,
      pending: 0,
      waiters: [],
    });
  }

  /** The module whose outcome is this one's too. */
  representative(module: number): number {
    return this.visits.get(module)?.cycleRoot ?? module;
  }

  isUnfinished(module: number): boolean {
    return (this.visits.get(module)?.asyncOrder ?? 0) !== 0;
  }

  waitersOf(module: number): readonly number[] {
    return this.visitOf(module).waiters;
  }

  /** After one of its imports has been evaluated as far as it can be for now. */
  noteImport(module: number, imported: number): void {
    const target = this.visits.get(imported);
    if (!target) return;
    const visit = this.visitOf(module);
    if (target.cycleRoot === undefined)
      visit.lowestReached = Math.min(visit.lowestReached, target.lowestReached);
    const awaited = this.visitOf(this.representative(imported));
    if (awaited.asyncOrder === 0) return;
    visit.pending++;
    awaited.waiters = [...awaited.waiters, module];
  }

  /** After all its imports. Returns whether its body must wait. */
  endImports(module: number, hasAwait: boolean): boolean {
    const visit = this.visitOf(module);
    if (visit.pending > 0 || hasAwait) visit.asyncOrder = ++this.asyncCount;
    if (visit.lowestReached === visit.depth) {
      for (const member of this.stack.splice(visit.depth)) this.visitOf(member).cycleRoot = module;
    }
    return visit.pending > 0;
  }

  /** The module has thrown. Returns those that fail with it: the part of its cycle that is above it on the stack. */
  unwind(module: number): number[] {
    const visit = this.visits.get(module);
    if (!visit || visit.cycleRoot !== undefined) return [module];
    const failed = this.stack.splice(visit.depth);
    for (const member of failed) Object.assign(this.visitOf(member), { cycleRoot: member, asyncOrder: 0 });
    return failed;
  }

  markFinished(module: number): void {
    this.visitOf(module).asyncOrder = 0;
  }

  /** Queues the modules that waited only for this one, or for others that will now run without an `await`. */
  release(
    module: number,
    hasAwait: (module: number) => boolean,
    hasFailed: (module: number) => boolean,
  ): void {
    const released = [module];
    for (const next of released) {
      for (const waiter of this.waitersOf(next)) {
        if (hasFailed(waiter) || hasFailed(this.representative(waiter))) continue;
        if (--this.visitOf(waiter).pending > 0) continue;
        this.ready.push(waiter);
        if (!hasAwait(waiter)) released.push(waiter);
      }
    }
    this.ready.sort((a, b) => this.visitOf(b).asyncOrder - this.visitOf(a).asyncOrder);
  }

  takeReady(): number | undefined {
    return this.ready.pop();
  }

  checkpoint(): Restore {
    const copy = (visits: Map<number, Visit>): Map<number, Visit> =>
      new Map([...visits].map(([module, visit]) => [module, { ...visit }]));
    const saved = copy(this.visits);
    return restoreAll(
      () => (this.visits = copy(saved)),
      checkpointFields<EvaluationOrder>(this, ['asyncCount']),
      checkpointList(this.stack),
      checkpointList(this.ready),
    );
  }

  private visitOf(module: number): Visit {
    const visit = this.visits.get(module);
    if (!visit) throw new Error(`Module ${module} has not begun.`);
    return visit;
  }
}
