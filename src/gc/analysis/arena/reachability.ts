import type { CollectorContext } from '../../collectors/collector';
import { Marker } from '../../collectors/components/marker';
import { soundRuntime } from '../../collectors/runtime';
import type { Heap } from '../../heap/heap';
import { MarkBitmap } from '../../heap/mark-bitmap';

/** More than any heap has. The marker counts in 32-bit integers, so this cannot be infinite. */
const ALL_BLOCKS = 2 ** 30 - 1;

/** Finds what the roots reach without touching the heap, whichever collector is managing it. */
export class Reachability {
  private readonly marks: MarkBitmap;
  /** Stands in for the collector that a marker usually works for. */
  private readonly context: CollectorContext;
  private readonly marker: Marker;
  private markedUpTo = 0;

  constructor(private readonly heap: Heap) {
    this.marks = new MarkBitmap(heap);
    this.context = {
      runtime: soundRuntime(heap),
      phase: 'mark',
      observer: undefined,
      markedObjects: 0,
      markedWords: 0,
      enter: () => undefined,
    };
    this.marker = new Marker(this.context, this.marks);
  }

  /** Valid until the next call. */
  trace(): MarkBitmap {
    this.start();
    this.marker.scan(ALL_BLOCKS);
    return this.marks;
  }

  /** The most blocks that mark-and-sweep's worklist would hold at once. */
  longestWorklist(): number {
    const { marker } = this;
    this.start();
    let longest = marker.worklist.length;
    while (!marker.scan(1)) longest = Math.max(longest, marker.worklist.length);
    return longest;
  }

  /** How many of the script's objects are allocated though nothing reaches them. */
  unreachableObjects(): number {
    this.trace();
    return this.heap.scriptObjects - this.context.markedObjects;
  }

  private start(): void {
    this.marks.clear(this.markedUpTo);
    this.marks.cover();
    this.markedUpTo = this.heap.top;
    this.context.markedObjects = this.context.markedWords = 0;
    this.marker.markRoots();
  }
}
