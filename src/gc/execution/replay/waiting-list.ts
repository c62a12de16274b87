import type { CollectorEvent } from './event-log';
import { EARLIER } from './step';
import type { TracedCollection } from './traced-collection';

/** How a collector's worklist, or what it has in its place, behaves. */
export interface ListRules {
  readonly title: string;
  readonly isQueue: boolean;
  /** The event with which a block leaves it. */
  readonly leavesOn: CollectorEvent['type'];
}

/** That list as the events go by, without the parts of objects. */
export class WaitingList {
  size = 0;
  /** In the order that they joined. One that has left stays here until it is at an end. */
  private readonly nodes: number[] = [];
  private first = 0;
  private readonly isWaiting: Uint8Array;

  constructor(
    private readonly collection: TracedCollection,
    private readonly rules: ListRules,
  ) {
    this.isWaiting = new Uint8Array(collection.heap.count);
    collection.recording.forEachColour((node, colour) => {
      if (colour === 'grey' && collection.fate(node).reached === EARLIER) this.join(node);
    });
  }

  apply(event: CollectorEvent): void {
    if (event.type === 'reach' || event.type === 'barrier') this.join(event.node);
    else if (event.type === this.rules.leavesOn && 'node' in event) this.leave(event.node);
  }

  /** The next to be taken first. */
  head(count = Infinity): number[] {
    const { nodes, first, isWaiting } = this;
    const head: number[] = [];
    for (let n = 0; n < nodes.length - first && head.length < count; n++) {
      const node = nodes[this.rules.isQueue ? first + n : nodes.length - 1 - n];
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
