import { Header, Kind } from '../heap/layout';
import { toAddress, type Address } from '../heap/values';
import { Collector, type Pointers, type Steps } from './collector';
import { Marker } from './components/marker';
import { Sweeper } from './components/sweeper';
import { Worklist } from './components/worklist';
import { defineDescriptor } from './descriptor';

const FRAME_WORDS = 3;

/**
 * Mark-and-sweep as it is first taught:
 *
 *     mark(block): if it is unmarked, mark it, and then mark(each block that it points to)
 */
export class RecursiveMarkSweep extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'mark-sweep-recursive',
    summary: 'Marks depth first, with a stack as deep as the longest chain.',
    method: 'recursion',
    openings: {
      mark: 'Marking calls itself on each object that it reaches, so it goes as deep as it can before it turns back.',
      sweep: 'Every call has returned, so whatever is white is garbage.',
    },
  });

  private readonly marker = new RecursiveMarker(this);
  private readonly sweeper = new Sweeper(this);

  protected *collect(): Steps {
    this.marker.markRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.sweeper.sweep();
  }

  override get greatestDepth(): number {
    return this.marker.greatestDepth;
  }

  override pointers(): Pointers {
    return this.sweeper.pointers();
  }
}

/** Goes depth first. The calls are frames on a stack of our own, so a long list makes that deep and not the host's. */
class RecursiveMarker extends Marker {
  greatestDepth = 0;
  /** For each open call: its block, where its fields end, and the next one to follow. */
  private readonly stack = new Worklist();
  /** Pairs of slot and holder that the recursion is yet to start from: roots, and then values of weak entries. */
  private readonly starts = new Worklist();
  private started = 0;

  override reset(): void {
    this.greatestDepth = this.started = this.starts.length = 0;
    super.reset();
  }

  override reach(slot: Address, holder: Address): void {
    this.starts.push(slot);
    this.starts.push(holder);
  }

  override scan(budget: number): boolean {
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
    this.collector.observer?.reached?.(block, holder, slot);
    const size = heap.sizeOf(block);
    marks.add(block, size);
    stack.push(block);
    stack.push(heap.kindOf(block) >= Kind.FirstStrong ? block + size : block);
    stack.push(block + Header.Words);
    this.greatestDepth = Math.max(this.greatestDepth, stack.length / FRAME_WORDS);
  }

  /** The innermost call follows its next pointer, or returns. A block is grey for as long as its call is open. */
  private resume(): void {
    const { heap, stack } = this;
    let slot = stack.pop();
    const end = stack.at(stack.length - 1);
    const block = stack.at(stack.length - 2);
    while (slot < end && !heap.isCollectable(heap.words[slot])) slot++;
    if (slot < end) {
      stack.push(slot + 1);
      this.call(slot, block);
    } else {
      stack.length -= FRAME_WORDS - 1;
      this.blacken(block);
    }
  }
}
