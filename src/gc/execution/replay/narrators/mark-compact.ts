import { counted, formatCount } from '../../../../text';
import { Narrator, type Batch, type Outcome, type WorkPhase } from './narrator';

export class CompactNarrator extends Narrator {
  override opening(phase: WorkPhase): string {
    if (phase === 'mark') return super.opening(phase);
    if (phase === 'forward')
      return 'Whatever is unmarked is garbage. Each survivor now gets a forwarding address, just past the one before.';
    if (phase === 'update')
      return 'Every pointer is changed to the forwarding address of its target, the roots first.';
    return 'The survivors slide down to their forwarding addresses, over the garbage.';
  }

  override tell(outcome: Outcome): string {
    const { event } = outcome;
    const name = this.name(event.node);
    if (event.type === 'update') return `Updated the pointers in ${name} to where their targets will be.`;
    if (event.type !== 'forward' && event.type !== 'move') return super.tell(outcome);
    const from = this.collection.heap.address(event.node);
    if (event.type === 'move') return this.moved(name, from, event.address);
    if (from === event.address) return `${name} will stay at ${from}, as there is no gap below it.`;
    return `${name} gets the forwarding address ${event.address}, down from ${from}.`;
  }

  override tellMany(batch: Batch): string {
    const { phase, actions, freed } = batch;
    if (phase === 'forward')
      return `Passed ${counted(actions, 'more object')}: ${formatCount(freed)} of garbage, and the survivors get addresses.`;
    if (phase === 'update') return `Updated the pointers in ${counted(actions, 'more object')}.`;
    return phase === 'move' ? `Slid ${counted(actions, 'more survivor')} into place.` : super.tellMany(batch);
  }

  protected moved(name: string, from: number, to: number): string {
    return from === to ? `${name} stays at ${from}.` : `Moved ${name} from ${from} to ${to}.`;
  }

  protected override done(): string {
    return `${super.done()} The free space is in one piece.`;
  }
}
