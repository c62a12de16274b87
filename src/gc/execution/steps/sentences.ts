import { NO_NODE } from '../../analysis/heap-graph';
import { clipped, counted, formatBytes, formatCount } from '../../analysis/wording';
import type { TracedCollection } from './traced-collection';

const MAX_NAME_LENGTH = 40;
const MAX_NAMES_LISTED = 3;

/** One plain sentence for each kind of step, in the script's own names. */
export class Sentences {
  constructor(private readonly collection: TracedCollection) {}

  name(node: number): string {
    return clipped(this.collection.heap.name(node), MAX_NAME_LENGTH);
  }

  before(): string {
    const { reason, location, marked, freed } = this.collection.record;
    const cause = {
      explicit: `Line ${location.line} calls gc()`,
      allocation: `Line ${location.line} needs room to allocate`,
      end: 'The script has ended',
    }[reason];
    return `${cause}, so a collection starts with ${counted(marked + freed, 'object')} in the heap.`;
  }

  markStarts(): string {
    return 'Marking starts at the roots, to find every object that the script can still reach.';
  }

  rootsScanned(reached: readonly number[]): string {
    if (reached.length > 1) return `The roots lead to more objects: ${this.joining(reached)}.`;
    const [node] = reached;
    const way = this.wayTo(node);
    return `${way[0].toUpperCase()}${way.slice(1)} points to ${this.name(node)}, which joins the worklist.`;
  }

  marked(node: number, reached: readonly number[]): string {
    const sequel = reached.length === 0 ? '' : `; ${this.joining(reached)}`;
    return `Marked ${this.name(node)}, reached through ${this.wayTo(node)}${sequel}.`;
  }

  /** The collector came back to an object's backing store after marking other things. */
  scannedRest(node: number, reached: readonly number[]): string {
    return `Followed the remaining fields of ${this.name(node)}; ${this.joining(reached)}.`;
  }

  markedMany(marked: number, waiting: number): string {
    return `Marked ${counted(marked, 'more object')}, which leaves ${formatCount(waiting)} on the worklist.`;
  }

  sweepStarts(): string {
    return 'The worklist is empty, so whatever is unmarked is garbage: the sweep now walks the heap to free it.';
  }

  kept(node: number): string {
    return `Kept ${this.name(node)}: it is marked, and its mark is cleared for next time.`;
  }

  freed(node: number): string {
    return `Freed ${this.name(node)}: no path from any root.`;
  }

  sweptMany(kept: number, freed: number): string {
    return `Swept on: kept ${counted(kept, 'object')} and freed ${formatCount(freed)}.`;
  }

  done(): string {
    const { marked, freed, freedBytes } = this.collection.record;
    const outcome =
      freed === 0
        ? 'no object was garbage'
        : `freed ${counted(freed, 'object')} (${formatBytes(freedBytes)})`;
    return `Done: ${outcome}, and ${counted(marked, 'object')} ${marked === 1 ? 'survives' : 'survive'}.`;
  }

  private joining(nodes: readonly number[]): string {
    const names = nodes.slice(0, MAX_NAMES_LISTED).map((node) => this.name(node));
    if (nodes.length === 1) return `${names[0]} joins the worklist`;
    const rest = nodes.length - names.length;
    const last = rest > 0 ? counted(rest, 'other') : names.pop();
    return `${names.join(', ')} and ${last} join the worklist`;
  }

  private wayTo(node: number): string {
    const { heap } = this.collection;
    const { holder, root } = this.collection.discovery(node);
    if (holder === NO_NODE) return this.rootName(root);
    const owner = this.name(holder);
    const field = clipped(heap.edgeName(holder, node), MAX_NAME_LENGTH);
    if (field.startsWith('(')) return `the ${field.slice(1, -1)} of ${owner}`;
    if (field.startsWith('[')) return `${owner}${field}`;
    return /\s/.test(owner) ? `${field} of ${owner}` : `${owner}.${field}`;
  }

  private rootName(index: number): string {
    if (index === NO_NODE) return 'a weak reference that is still in force';
    const { group, name, frame } = this.collection.heap.roots[index];
    const variable = clipped(name, MAX_NAME_LENGTH);
    switch (group) {
      case 'globals':
        return `the global ${variable}`;
      case 'frames':
        if (name.startsWith('(')) return `the ${name.slice(1, -1)} of a call`;
        return `the local variable ${variable}${frame ? ` in ${clipped(frame, MAX_NAME_LENGTH)}` : ''}`;
      case 'stack':
        return 'a value on the stack';
      case 'engine':
        return `the engine's ${variable}`;
    }
  }
}
