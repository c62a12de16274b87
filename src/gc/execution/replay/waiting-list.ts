import type { CollectorEvent } from './event-log';
import { EARLIER } from './step';
import type { TracedCollection } from './traced-collection';

/** A collector's worklist, or what it has in place of one, as the events go by. The parts of objects are left out. */
export class WaitingList {
  size = 0;
  /** In the order that they joined. One that has left stays here until it is at an end. */
  private readonly nodes: number[] = [];
  private first = 0;
  private readonly isWaiting: Uint8Array;
  /** Copies are scanned in the order that they were made. Every other worklist is a stack. */
  private readonly isQueue: boolean;
  private readonly leavesOn: 'scan' | 'free';

  constructor(private readonly collection: TracedCollection) {
    const { method, moving } = collection.collector;
    this.isQueue = moving === 'evacuating';
    this.leavesOn = method === 'counting' ? 'free' : 'scan';
    this.isWaiting = new Uint8Array(collection.graph.count);
    collection.recording.forEachEarlierState((node, state) => {
      if (state === 'grey' && collection.fate(node).reached === EARLIER) this.join(node);
    });
  }

  apply(event: CollectorEvent): void {
    if (event.type === 'reach' || event.type === 'barrier') this.join(event.node);
    else if (event.type === this.leavesOn) this.leave(event.node);
  }

  /** The next to be taken first. */
  head(count = Infinity): number[] {
    const { nodes, first, isWaiting } = this;
    const head: number[] = [];
    for (let n = 0; n < nodes.length - first && head.length < count; n++) {
      const node = nodes[this.isQueue ? first + n : nodes.length - 1 - n];
      if (isWaiting[node]) head.push(node);
    }
    return head;
  }

  private join(node: number): void {
    if (this.collection.isPart(node)) return;
    this.nodes.push(node);
    this.isWaiting[node] = 1;
    this.size++;
  }

  private leave(node: number): void {
    const { nodes, isWaiting } = this;
    this.size -= isWaiting[node];
    isWaiting[node] = 0;
    while (nodes.length > this.first && !isWaiting[nodes[nodes.length - 1]]) nodes.pop();
    while (this.first < nodes.length && !isWaiting[nodes[this.first]]) this.first++;
  }
}
