import { counted, formatCount } from '../../../../text';
import type { ListRules } from '../waiting-list';
import { Narrator, type Batch, type ObjectEvent, type Outcome, type WorkPhase } from './narrator';

export class RecursiveNarrator extends Narrator {
  override readonly list: ListRules = { title: 'Call stack', isQueue: false, leavesOn: 'return' };

  override isSilent(type: ObjectEvent['type']): boolean {
    return type === 'reach';
  }

  override opening(phase: WorkPhase): string {
    if (phase === 'mark')
      return 'Marking calls itself on each object that it finds, so it goes as deep as it can before it turns back.';
    const { stack = 0, worklist = 0 } = this.collection.record.depth ?? {};
    const cost = `The stack was ${counted(stack, 'call')} deep at most, where a worklist would have held ${counted(worklist, 'block')}`;
    return `Every call has returned, so whatever is unmarked is garbage. ${cost}.`;
  }

  override tell(outcome: Outcome): string {
    const { type, node } = outcome.event;
    if (type === 'return') return `The call for ${this.name(node)} returns: all that it points to is marked.`;
    if (type !== 'scan') return super.tell(outcome);
    return `Called mark on ${this.name(node)}, reached through ${this.wayTo(node)}; the stack holds ${counted(outcome.waiting, 'object')}.`;
  }

  override tellMany(batch: Batch): string {
    if (batch.phase !== 'mark') return super.tellMany(batch);
    const what =
      batch.scanned > 0
        ? `Marked ${counted(batch.scanned, 'more object')}`
        : `${counted(batch.actions, 'call')} returned`;
    return `${what}, which leaves ${formatCount(batch.waiting)} on the stack.`;
  }
}
