import { Header } from '../heap/layout';
import { toAddress, type Address } from '../heap/values';
import { MarkSweep } from './mark-sweep';
import { Worklist } from './worklist';

const FRAME_WORDS = 3;

/**
 * Mark-and-sweep as it is first taught:
 *
 *     mark(block): if it is unmarked, mark it, and then mark(each block that it points to)
 *
 * The calls are frames on a stack of our own, so a long list makes that stack deep and not the host's.
 */
export class RecursiveMarkSweep extends MarkSweep {
  greatestDepth = 0;
  /** For each open call: its block, where its fields end, and the next one to follow. */
  private readonly stack = new Worklist();
  /** Pairs of slot and holder that the recursion is yet to start from: roots, and then values of weak entries. */
  private readonly starts = new Worklist();
  private started = 0;

  override start(): void {
    this.greatestDepth = this.started = this.starts.length = 0;
    super.start();
  }

  override reach(slot: Address, holder: Address): void {
    this.starts.push(slot);
    this.starts.push(holder);
  }

  override mark(budget: number): boolean {
    const { stack, starts } = this;
    for (; budget > 0; budget--) {
      if (stack.length > 0) this.resume();
      else if (this.started < starts.length) this.call(starts.at(this.started++), starts.at(this.started++));
      else if (!this.weak.scanDeferred()) return true;
    }
    return false;
  }

  private call(slot: Address, holder: Address): void {
    const { heap, marks, stack } = this;
    const block = toAddress(heap.words[slot]);
    if (!heap.isCollectable(heap.words[slot]) || marks.has(block)) return;
    this.observer?.reached?.(block, holder, slot);
    marks.add(block, heap.sizeOf(block));
    stack.push(block);
    stack.push(this.visit(block));
    stack.push(block + Header.Words);
    this.greatestDepth = Math.max(this.greatestDepth, stack.length / FRAME_WORDS);
  }

  /** The innermost call follows its next field, or returns. */
  private resume(): void {
    const { stack } = this;
    const slot = stack.pop();
    const end = stack.at(stack.length - 1);
    const block = stack.at(stack.length - 2);
    if (slot < end) {
      stack.push(slot + 1);
      this.call(slot, block);
    } else {
      stack.length -= FRAME_WORDS - 1;
      this.observer?.returned?.(block);
    }
  }
}
