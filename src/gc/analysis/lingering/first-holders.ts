import type { Address, Site } from '../../heap/values';
import { assignmentAt, type Assignment } from '../../vm/program/sites';
import type { TrackedMachine } from '../tracked-machine';

/**
 * Tells an object's own variable from an alias. It is the one that was given the object by the statement that
 * made it, there or in a call, so `let dialog = openDialog()` counts and `let cursor = list.head` does not.
 */
export class FirstHolders {
  private readonly assignments = new Map<Site, Assignment>();

  constructor(private readonly watched: TrackedMachine) {}

  owns(stored: Site, block: Address): boolean {
    const { provenance, usage } = this.watched;
    const { start, call } = this.assignments.get(stored) ?? this.read(stored);
    const maker = provenance.siteOf(block);
    return (
      (start <= maker && maker < stored) || (call !== 0 && usage.callTime(call) < provenance.timeOf(block))
    );
  }

  private read(stored: Site): Assignment {
    const assignment = assignmentAt(this.watched.vm, stored);
    this.assignments.set(stored, assignment);
    return assignment;
  }
}
