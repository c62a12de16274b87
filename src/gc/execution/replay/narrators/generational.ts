import { NO_NODE } from '../../../analysis/heap-graph';
import { counted } from '../../../../text';
import { EARLIER } from '../step';
import { CompactNarrator } from './mark-compact';
import { type Outcome, type WorkPhase } from './narrator';

export class GenerationalNarrator extends CompactNarrator {
  override before(): string {
    return this.isMinor
      ? `${this.line} has filled the nursery, so a minor collection looks at the young objects alone.`
      : `${this.cause}, so a major collection looks at both generations, with ${counted(this.collection.scriptObjects, 'object')} in all.`;
  }

  override opening(phase: WorkPhase): string {
    if (!this.isMinor || phase === 'update') return super.opening(phase);
    if (phase === 'mark')
      return 'Marking starts at the roots and the remembered set. Old objects count as alive, and are not scanned.';
    if (phase === 'forward')
      return 'Whatever is young and unmarked is garbage. Each survivor now gets an address at the end of the old generation.';
    return 'The survivors are promoted: they slide up against the old generation, and become part of it.';
  }

  override tell(outcome: Outcome): string {
    const { holder = NO_NODE, joined } = outcome;
    if (holder === NO_NODE || this.collection.fate(holder).kept !== EARLIER) return super.tell(outcome);
    const slots = this.listed(joined, (node) => this.fieldOf(holder, node));
    return `The remembered set has ${slots}, where a young object was stored into an old one; ${this.joining(joined)}.`;
  }

  protected override whyDead(node: number): string {
    return this.isMinor ? 'no path from any root or old object' : super.whyDead(node);
  }

  protected override moved(name: string, from: number, to: number): string {
    if (!this.isMinor) return super.moved(name, from, to);
    return from === to
      ? `Promoted ${name} where it is, at ${from}.`
      : `Promoted ${name}, moving it from ${from} to ${to}.`;
  }

  protected override done(): string {
    if (!this.isMinor) return `${super.done()} Every survivor is now old.`;
    return `Done: ${this.toll}, and promoted ${counted(this.collection.record.marked, 'object')}. The nursery is empty again.`;
  }

  private get isMinor(): boolean {
    return this.collection.record.kind === 'minor';
  }
}
