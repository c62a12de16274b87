import { NO_NODE } from '../../../analysis/heap-graph';
import { counted, formatCount } from '../../../../text';
import { EARLIER } from '../step';
import type { ListRules } from '../waiting-list';
import {
  capitalised,
  Narrator,
  type Batch,
  type CountChange,
  type Outcome,
  type WorkPhase,
} from './narrator';

export class RefCountNarrator extends Narrator {
  override readonly list: ListRules = { title: 'Count is zero', isQueue: false, leavesOn: 'free' };

  override before(): string {
    const { reason, where } = this.collection.record;
    if (reason !== 'allocation')
      return `${this.cause}, but counting never traces: it frees only what has a count of zero.`;
    return this.hasZeros ? `By ${where}, a count has reached zero.` : `${this.cause}, but no count is zero.`;
  }

  override opening(phase: WorkPhase): string {
    if (phase === 'merge') return 'Free blocks that lie side by side are joined.';
    if (!this.hasZeros) return 'Every count is above zero, so there is nothing to free.';
    return 'What has a count of zero is freed, and all that it points to loses one from its count.';
  }

  override tell({ event, holder, counted: changes }: Outcome): string {
    if (holder === NO_NODE) return `${capitalised(this.falling(changes))}.`;
    if (holder !== undefined)
      return `Let go of the remaining fields of ${this.name(holder)}: ${this.falling(changes)}.`;
    const freed = super.tell({ event, joined: [], counted: [], waiting: 0 });
    return changes.length === 0 ? freed : `${freed} So ${this.falling(changes)}.`;
  }

  override tellMany({ freed, waiting }: Batch): string {
    return `Freed ${counted(freed, 'more object')}, which leaves ${formatCount(waiting)} with a count of zero.`;
  }

  protected override whyDead(node: number): string {
    return this.collection.fate(node).reached === EARLIER
      ? 'nothing points to it, so its count is 0'
      : 'its count is now 0';
  }

  protected override done(): string {
    const { collection } = this;
    const { heap, record, scriptObjects } = collection;
    let leaked = 0;
    for (let node = 0; node < heap.count; node++) {
      if (heap.role(node) === 'object' && !collection.isFreed(node) && !heap.retention.isReachable(node))
        leaked++;
    }
    const toll = record.freed === 0 ? 'no object was freed' : this.toll;
    const leak =
      leaked === 0
        ? ''
        : ` Of those, ${formatCount(leaked)} ${leaked === 1 ? 'is' : 'are'} garbage that a cycle keeps counted for ever.`;
    const left = scriptObjects - record.freed;
    return `Done: ${toll}, and ${counted(left, 'object')} ${left === 1 ? 'stays' : 'stay'}.${leak}`;
  }

  private get hasZeros(): boolean {
    return this.collection.record.freedBytes > 0;
  }

  private falling(changes: readonly CountChange[]): string {
    const last = [...new Map(changes.map((change) => [change.node, change])).values()];
    if (last.length === 1) return `the count of ${this.name(last[0].node)} falls to ${last[0].count}`;
    return `counts fall: ${this.listed(last, ({ node, count }) => `${this.name(node)} to ${count}`)}`;
  }
}
