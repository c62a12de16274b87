import { NO_NODE } from '../../../analysis/heap-graph';
import { counted, formatCount } from '../../../../text';
import type { ListRules } from '../waiting-list';
import {
  capitalised,
  Narrator,
  type Batch,
  type ObjectEvent,
  type Outcome,
  type WorkPhase,
} from './narrator';

export class CopyingNarrator extends Narrator {
  override readonly list: ListRules = { title: 'Copied, not yet scanned', isQueue: true, leavesOn: 'scan' };
  protected override readonly joins = ['is copied to to-space', 'are copied to to-space'] as const;

  override isSilent(type: ObjectEvent['type']): boolean {
    return type === 'move';
  }

  override opening(phase: WorkPhase): string {
    return phase === 'copy'
      ? 'Copying starts at the roots. Each object that is found goes to the free pointer in to-space, and the scan pointer follows.'
      : 'The scan pointer has caught up with the free pointer, so all that is alive has been copied: the semispaces swap.';
  }

  override rootsScanned(joined: readonly number[]): string {
    if (joined.length > 1) return super.rootsScanned(joined);
    const [node] = joined;
    const move = `from ${this.collection.heap.address(node)} to ${this.collection.destination(node)}`;
    return `${capitalised(this.wayTo(node))} points to ${this.name(node)}, which is copied ${move} and leaves a forwarding address.`;
  }

  override tell(outcome: Outcome): string {
    const { event, holder = NO_NODE, joined } = outcome;
    if (event.type !== 'scan' || holder !== NO_NODE) return super.tell(outcome);
    const sequel = this.sequel(joined) || '; it leads to nothing new';
    return `Scanned the copy of ${this.name(event.node)} at ${this.collection.destination(event.node)}${sequel}.`;
  }

  override tellMany({ phase, scanned, freed, waiting }: Batch): string {
    return phase === 'flip'
      ? `From-space is given up whole, which frees ${counted(freed, 'object')} without visiting any.`
      : `Scanned ${counted(scanned, 'more copy', 'more copies')}, which leaves ${formatCount(waiting)} between scan and free.`;
  }

  protected override whyDead(): string {
    return 'it was never copied, and from-space is given up whole';
  }
}
