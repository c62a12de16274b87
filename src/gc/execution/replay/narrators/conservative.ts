import { counted } from '../../../../text';
import { capitalised, Narrator, type WorkPhase } from './narrator';

export class ConservativeNarrator extends Narrator {
  override opening(phase: WorkPhase): string {
    if (phase !== 'mark') return super.opening(phase);
    return 'The roots are scanned as raw words: any that equals the address of a block counts as a pointer to it.';
  }

  override rootsScanned(joined: readonly number[]): string {
    const [node] = joined;
    if (joined.length > 1 || !this.isMistaken(node)) return super.rootsScanned(joined);
    const number = `holds the number ${this.collection.heap.address(node)}`;
    return `${capitalised(super.wayTo(node))} ${number}, which is also the address of ${this.name(node)}: a false pointer, so it ${this.joins[0]}.`;
  }

  protected override wayTo(node: number): string {
    return `${this.isMistaken(node) ? 'a false pointer in ' : ''}${super.wayTo(node)}`;
  }

  protected override done(): string {
    const { heap } = this.collection;
    const falseSlots = new Set(heap.graph.rootSlots.filter((_, root) => heap.roots[root].isFalse));
    if (falseSlots.size === 0) return super.done();
    const { paths } = heap.retention;
    const spared = paths.order.filter(
      (node) => heap.role(node) === 'object' && falseSlots.has(paths.rootSlotOf(node)),
    );
    return (
      super.done() +
      (spared.length > 0 ? ` Only a false pointer keeps ${counted(spared.length, 'object')} of garbage.` : '')
    );
  }

  private isMistaken(node: number): boolean {
    return this.collection.heap.roots[this.collection.discovery(node).root]?.isFalse ?? false;
  }
}
