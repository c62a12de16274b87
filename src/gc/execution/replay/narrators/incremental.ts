import { counted, formatCount, lineName } from '../../../../text';
import { EARLIER } from '../step';
import type { ListRules } from '../waiting-list';
import { Narrator, type Batch, type Outcome, type WorkPhase } from './narrator';

export class IncrementalNarrator extends Narrator {
  override readonly list: ListRules = { title: 'Grey objects', isQueue: false, leavesOn: 'scan' };
  protected override readonly joins = ['turns grey', 'turn grey'] as const;

  override before(): string {
    const { kind } = this.collection.record;
    if (kind === 'full')
      return `${this.cause}, so a whole cycle runs at once, with every object white to begin with.`;
    return `${this.line} has allocated, so the script waits for one short slice of the collector's work.`;
  }

  override opening(phase: WorkPhase): string {
    const isFirstPhase = this.collection.phases[0] === phase;
    if (phase === 'sweep') {
      return isFirstPhase
        ? 'The lazy sweep goes on from where the last slice left it.'
        : 'Nothing is grey, and the roots lead to nothing new, so whatever is white is garbage: the sweep starts.';
    }
    return this.collection.isResumed
      ? 'Marking goes on from the objects that are grey.'
      : 'Marking starts at the roots. White is not yet found, grey is found, and black is found and scanned.';
  }

  override tell(outcome: Outcome): string {
    const { event, holder, joined } = outcome;
    const name = this.name(event.node);
    if (event.type === 'barrier') {
      const { recording } = this.collection;
      const line = lineName(recording.locate(event.site), recording.locate(0).file);
      const into = this.name(this.collection.discovery(event.node).holder);
      return `The write barrier fired when ${line} stored the white ${name} into ${into}, already marked: it turns grey, or it would be missed.`;
    }
    if (event.type !== 'scan' || holder !== undefined) return super.tell(outcome);
    const { reached } = this.collection.fate(event.node);
    const way =
      reached === EARLIER ? 'grey since an earlier slice' : `reached through ${this.wayTo(event.node)}`;
    return `Scanned ${name}, ${way}, which makes it black${this.sequel(joined)}.`;
  }

  override tellMany(batch: Batch): string {
    if (batch.phase !== 'mark') return super.tellMany(batch);
    if (batch.scanned === 0) return `More objects turn grey, which makes ${formatCount(batch.waiting)}.`;
    return `Made ${counted(batch.scanned, 'more object')} black, which leaves ${formatCount(batch.waiting)} grey.`;
  }

  protected override whyDead(): string {
    return 'it was still white when marking ended';
  }

  protected override done(): string {
    const { kind, marked, freed } = this.collection.record;
    if (kind === 'full') return super.done();
    return `The slice is over, with ${counted(marked, 'object')} made black and ${formatCount(freed)} freed. The script goes on.`;
  }
}
