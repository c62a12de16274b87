import { NO_NODE } from '../../../analysis/heap-graph';
import { clipped, counted, formatBytes, formatCount } from '../../../../text';
import type { CollectorEvent } from '../event-log';
import type { Phase } from '../step';
import type { TracedCollection } from '../traced-collection';
import type { ListRules } from '../waiting-list';

export type ObjectEvent = Extract<CollectorEvent, { node: unknown }>;
export type CountChange = Extract<CollectorEvent, { type: 'count' }>;
export type WorkPhase = Exclude<Phase, 'before' | 'done'>;

/** What the collector does to one object. Events for parts join the action under way. */
export interface Action {
  readonly event: ObjectEvent;
  /** Set if the action is following the fields of this object, or with `NO_NODE` a root. */
  readonly holder?: number;
}

export interface Outcome extends Action {
  readonly joined: readonly number[];
  readonly counted: readonly CountChange[];
  /** The length of the worklist afterwards. */
  readonly waiting: number;
}

export interface Batch {
  readonly phase: Phase;
  readonly actions: number;
  readonly scanned: number;
  readonly kept: number;
  readonly freed: number;
  readonly waiting: number;
}

const MAX_NAME_LENGTH = 40;
const MAX_NAMES_LISTED = 3;

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** One plain sentence for each step of mark-and-sweep, in the script's own names. Other collectors extend it. */
export class Narrator {
  readonly list: ListRules = { title: 'Worklist', isQueue: false, leavesOn: 'scan' };
  /** What becomes of one newly found object, and of several. */
  protected readonly joins: readonly [string, string] = ['joins the worklist', 'join the worklist'];

  constructor(protected readonly collection: TracedCollection) {}

  name(node: number): string {
    return clipped(this.collection.heap.name(node), MAX_NAME_LENGTH);
  }

  /** Whether another event's sentence covers this one. */
  isSilent(_type: ObjectEvent['type']): boolean {
    return false;
  }

  before(): string {
    return `${this.cause}, so a collection starts with ${counted(this.collection.scriptObjects, 'object')} in the heap.`;
  }

  opening(phase: WorkPhase): string {
    return phase === 'mark'
      ? 'Marking starts at the roots, to find every object that the script can still reach.'
      : 'The worklist is empty, so whatever is unmarked is garbage: the sweep now walks the heap to free it.';
  }

  rootsScanned(joined: readonly number[]): string {
    if (joined.length > 1) return `The roots lead to more objects: ${this.joining(joined)}.`;
    return `${capitalised(this.wayTo(joined[0]))} points to ${this.name(joined[0])}, which ${this.joins[0]}.`;
  }

  tell({ event: { type, node }, holder, joined }: Outcome): string {
    if (holder === NO_NODE) return this.rootsScanned(joined);
    if (holder !== undefined)
      return `Followed the remaining fields of ${this.name(holder)}; ${this.joining(joined)}.`;
    if (type === 'scan')
      return `Marked ${this.name(node)}, reached through ${this.wayTo(node)}${this.sequel(joined)}.`;
    if (type === 'keep')
      return `Kept ${this.name(node)}: it is marked, and its mark is cleared for next time.`;
    const isLost = this.collection.recording.damage && this.collection.heap.retention.isReachable(node);
    return `Freed ${this.name(node)}: ${isLost ? 'the collector missed it, though the script can still reach it' : this.whyDead(node)}.`;
  }

  tellMany({ phase, scanned, kept, freed, waiting }: Batch): string {
    return phase === 'sweep'
      ? `Swept on: kept ${counted(kept, 'object')} and freed ${formatCount(freed)}.`
      : `Marked ${counted(scanned, 'more object')}, which leaves ${formatCount(waiting)} on the worklist.`;
  }

  ending(): string {
    const { damage } = this.collection.recording;
    return damage === undefined ? this.done() : `The verifier stops the script. ${damage}`;
  }

  protected done(): string {
    const left = this.collection.scriptObjects - this.collection.record.freed;
    return `Done: ${this.toll}, and ${counted(left, 'object')} ${left === 1 ? 'survives' : 'survive'}.`;
  }

  /** To start a sentence with. */
  protected get line(): string {
    return this.collection.record.where.replace('l', 'L');
  }

  protected get cause(): string {
    const { reason } = this.collection.record;
    if (reason === 'end') return 'The script has ended';
    return `${this.line} ${reason === 'explicit' ? 'calls gc()' : 'needs room to allocate'}`;
  }

  protected get toll(): string {
    const { freed, freedBytes } = this.collection.record;
    return freed === 0
      ? 'no object was garbage'
      : `freed ${counted(freed, 'object')} (${formatBytes(freedBytes)})`;
  }

  protected whyDead(_node: number): string {
    return 'no path from any root';
  }

  protected sequel(joined: readonly number[]): string {
    return joined.length === 0 ? '' : `; ${this.joining(joined)}`;
  }

  protected joining(nodes: readonly number[]): string {
    return `${this.listed(nodes, (node) => this.name(node))} ${this.joins[nodes.length === 1 ? 0 : 1]}`;
  }

  protected listed<Item>(items: readonly Item[], text: (item: Item) => string): string {
    const texts = items.slice(0, MAX_NAMES_LISTED).map(text);
    if (items.length === 1) return texts[0];
    const rest = items.length - texts.length;
    const last = rest > 0 ? counted(rest, 'other') : texts.pop();
    return `${texts.join(', ')} and ${last}`;
  }

  protected wayTo(node: number): string {
    const { holder, root } = this.collection.discovery(node);
    return holder === NO_NODE ? this.rootName(root) : this.fieldOf(holder, node);
  }

  protected fieldOf(holder: number, node: number): string {
    const owner = this.name(holder);
    const field = clipped(this.collection.heap.edgeName(holder, node), MAX_NAME_LENGTH);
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
