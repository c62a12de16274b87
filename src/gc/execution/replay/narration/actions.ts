import { NO_NODE } from '../../../../graph';
import { counted, formatCount, lineName } from '../../../../text';
import type { CollectorEvent } from '../event-log';
import { EARLIER, type StepPhase } from '../step';
import type { TracedCollection } from '../traced-collection';
import { capitalised, fieldOf, listed, shortName, wayTo } from './phrases';

export type ObjectEvent = Extract<CollectorEvent, { node: unknown }>;
export type CountChange = Extract<CollectorEvent, { type: 'count' }>;

/** What the collector does to one object. Events for parts join the action under way. */
export interface Action {
  readonly event: ObjectEvent;
  /** Set if the action is following the fields of this object, or with `NO_NODE` the roots. */
  readonly holder?: number;
}

/** An action, with what came of it. */
interface FinishedAction extends Action {
  /** The objects that it put on the worklist. */
  readonly joined: readonly number[];
  readonly counted: readonly CountChange[];
  /** The length of the worklist afterwards. */
  readonly waiting: number;
}

/** How many of the script's objects each thing has happened to. */
export type EventCounts = Record<'reached' | 'scanned' | 'kept' | 'freed', number>;

/** Many actions that share a step. */
interface Batch extends Readonly<EventCounts> {
  readonly phase: StepPhase;
  readonly actions: number;
  readonly waiting: number;
}

/** One plain sentence for each thing that a collector does. It goes by the event, and by the collector's traits. */
export class ActionNarrator {
  private readonly isCopying: boolean;
  private readonly isRecursive: boolean;
  private readonly isMinor: boolean;

  constructor(private readonly collection: TracedCollection) {
    this.isCopying = collection.collector.moving === 'evacuating';
    this.isRecursive = collection.collector.method === 'recursion';
    this.isMinor = collection.record.kind === 'minor';
  }

  tell(action: FinishedAction): string {
    const { event, holder, joined, waiting } = action;
    if (holder !== undefined) return this.tellFields(holder, action);
    const name = this.name(event.node);
    switch (event.type) {
      case 'reach':
        return `Called mark on ${name}, reached through ${this.wayTo(event.node)}, which turns it grey; the stack holds ${counted(waiting, 'object')}.`;
      case 'barrier':
        return this.tellBarrier(event.node, event.site);
      case 'scan':
        return this.tellScan(event.node, joined);
      case 'keep':
        return `Kept ${name}: it is marked, and its mark is cleared for next time.`;
      case 'free': {
        const sequel = action.counted.length === 0 ? '' : ` So ${this.falling(action.counted)}.`;
        return `Freed ${name}: ${this.whyFreed(event.node)}.${sequel}`;
      }
      case 'count':
        return `${capitalised(this.falling([event]))}.`;
      case 'forward':
        return this.tellForwarding(event.node, event.address);
      case 'update':
        return `Updated the pointers in ${name} to where their targets will be.`;
      case 'move':
        return this.tellMove(event.node, event.address);
    }
  }

  tellRoots(joined: readonly number[]): string {
    if (joined.length > 1) return `The roots lead to more objects: ${this.joining(joined)}.`;
    const { collection } = this;
    const [node] = joined;
    const [root, name] = [capitalised(wayTo(collection, node)), this.name(node)];
    const address = collection.arena.address(node);
    if (this.isMistaken(node))
      return `${root} holds the number ${address}, which is also the address of ${name}: a false pointer, so it turns grey.`;
    return this.isCopying
      ? `${root} points to ${name}, which is copied from ${address} to ${collection.destination(node)} and leaves a forwarding address.`
      : `${root} points to ${name}, which is marked and turns grey.`;
  }

  tellMany(batch: Batch): string {
    const { phase, actions, scanned, kept, freed } = batch;
    const waiting = formatCount(batch.waiting);
    switch (phase) {
      case 'sweep':
        return `Swept on: kept ${counted(kept, 'object')} and freed ${formatCount(freed)}.`;
      case 'forward':
        return `Passed ${counted(actions, 'more object')}: ${formatCount(freed)} of garbage, and the survivors get addresses.`;
      case 'update':
        return `Updated the pointers in ${counted(actions, 'more object')}.`;
      case 'move':
        return `Slid ${counted(actions, 'more survivor')} into place.`;
      case 'copy':
        return `Scanned ${counted(scanned, 'more copy', 'more copies')}, which leaves ${waiting} between scan and free.`;
      case 'flip':
        return `${capitalised(this.collection.collector.spaces.source)} is given up whole, which frees ${counted(freed, 'object')} without visiting any.`;
      case 'release':
        return `Freed ${counted(freed, 'more object')}, which leaves ${waiting} with a count of zero.`;
      default:
        return this.tellManyMarked(batch);
    }
  }

  private tellManyMarked({ actions, reached, scanned, waiting }: Batch): string {
    if (this.isRecursive) {
      const calls =
        reached > 0 ? `Marked ${counted(reached, 'more object')}` : `${counted(actions, 'call')} returned`;
      return `${calls}, which leaves ${formatCount(waiting)} on the stack.`;
    }
    return scanned === 0
      ? `More objects turn grey, which makes ${formatCount(waiting)}.`
      : `Scanned ${counted(scanned, 'more object')}, which leaves ${formatCount(waiting)} grey.`;
  }

  /** For fields that are followed apart from the step that took their holder up. */
  private tellFields(holder: number, { joined, counted: changes }: FinishedAction): string {
    const { collection } = this;
    if (changes.length > 0) {
      return holder === NO_NODE
        ? `${capitalised(this.falling(changes))}.`
        : `Let go of the remaining fields of ${this.name(holder)}: ${this.falling(changes)}.`;
    }
    if (holder === NO_NODE) return this.tellRoots(joined);
    if (!collection.isPassedOver(holder))
      return `Followed the remaining fields of ${this.name(holder)}; ${this.joining(joined)}.`;
    const slots = listed(joined, (node) => fieldOf(collection, holder, node));
    return `The remembered set has ${slots}, where a young object was stored into an old one; ${this.joining(joined)}.`;
  }

  private tellScan(node: number, joined: readonly number[]): string {
    const { collection } = this;
    const name = this.name(node);
    if (this.isRecursive)
      return `The call for ${name} returns, which makes it black: all that it points to is marked.`;
    const sequel = joined.length === 0 ? '' : `; ${this.joining(joined)}`;
    if (this.isCopying)
      return `Scanned the copy of ${name} at ${collection.destination(node)}, which makes it black${sequel || '; it leads to nothing new'}.`;
    const isFromEarlier = collection.fate(node).reached === EARLIER;
    const way = isFromEarlier ? 'grey since an earlier slice' : `reached through ${this.wayTo(node)}`;
    return `Scanned ${name}, ${way}, which makes it black${sequel}.`;
  }

  private tellBarrier(node: number, site: number): string {
    const { recording } = this.collection;
    const line = lineName(recording.locate(site), recording.locate(0).file);
    const into = this.name(this.collection.discovery(node).holder);
    return `The write barrier fired when ${line} stored the white ${this.name(node)} into ${into}, already marked: it turns grey, or it would be missed.`;
  }

  private tellForwarding(node: number, to: number): string {
    const [name, from] = [this.name(node), this.collection.arena.address(node)];
    return from === to
      ? `${name} will stay at ${from}, as there is no gap below it.`
      : `${name} gets the forwarding address ${to}, down from ${from}.`;
  }

  private tellMove(node: number, to: number): string {
    const [name, from] = [this.name(node), this.collection.arena.address(node)];
    if (!this.isMinor)
      return from === to ? `${name} stays at ${from}.` : `Moved ${name} from ${from} to ${to}.`;
    return from === to
      ? `Promoted ${name} where it is, at ${from}.`
      : `Promoted ${name}, moving it from ${from} to ${to}.`;
  }

  private whyFreed(node: number): string {
    const { collection } = this;
    const { collector, recording, record, retention } = collection;
    if (recording.damage && retention.isReachable(node))
      return 'the collector missed it, though the script can still reach it';
    if (collector.method === 'counting') {
      const wasZero = collection.fate(node).reached === EARLIER;
      return wasZero ? 'nothing points to it, so its count is 0' : 'its count is now 0';
    }
    if (this.isCopying) return `it was never copied, and ${collector.spaces.source} is given up whole`;
    if (record.kind === 'slice') return 'it was still white when marking ended';
    return this.isMinor ? 'no path from any root or old object' : 'no path from any root';
  }

  private joining(nodes: readonly number[]): string {
    const names = listed(nodes, (node) => this.name(node));
    const isOne = nodes.length === 1;
    return this.isCopying
      ? `${names} ${isOne ? 'is' : 'are'} copied to ${this.collection.collector.spaces.destination}`
      : `${names} ${isOne ? 'turns' : 'turn'} grey`;
  }

  private falling(changes: readonly CountChange[]): string {
    const last = [...new Map(changes.map((change) => [change.node, change])).values()];
    if (last.length === 1) return `the count of ${this.name(last[0].node)} falls to ${last[0].count}`;
    return `counts fall: ${listed(last, ({ node, count }) => `${this.name(node)} to ${count}`)}`;
  }

  private wayTo(node: number): string {
    return `${this.isMistaken(node) ? 'a false pointer in ' : ''}${wayTo(this.collection, node)}`;
  }

  /** Whether it was reached through a number that only looks like a pointer. */
  private isMistaken(node: number): boolean {
    return this.collection.graph.roots[this.collection.discovery(node).root]?.isFalse ?? false;
  }

  private name(node: number): string {
    return shortName(this.collection, node);
  }
}
