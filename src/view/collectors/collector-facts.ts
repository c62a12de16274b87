import type { BarrierEvent, EventTime, TracedCollection } from '../../gc/execution/replay';
import { NO_NODE } from '../../graph';
import { lineName, clipped, counted, formatCount } from '../../text';
import type { Colour, EdgeMark, Traits } from '../protocol';
import { StoppedHeap } from '../replay/stop-seeker';
import { leaksOf } from './leaks';
import { totalsOf } from './totals';

const MAX_NAME_LENGTH = 40;

/** A store that the write barrier acted on, told in terms of objects and not their parts. */
export interface Shading {
  readonly node: number;
  readonly holder: number;
  readonly lineName: string;
  readonly time: EventTime;
}

const known = new WeakMap<TracedCollection, CollectorFacts>();

export function factsOf(collection: TracedCollection): CollectorFacts {
  const facts = known.get(collection) ?? new CollectorFacts(collection);
  known.set(collection, facts);
  return facts;
}

/** What one collector knows of a heap beyond the fate of each object: counts, colours, generations, addresses. */
export class CollectorFacts {
  readonly shadings: readonly Shading[];
  private readonly remembered: ReadonlySet<number>;
  /** Where the young generation starts, if there is one. */
  private readonly boundary: number | undefined;

  constructor(private readonly collection: TracedCollection) {
    const { graph, recording, record, collector } = collection;
    const shading = ({ node, from, site }: BarrierEvent): Shading => ({
      node,
      holder: graph.owner(from),
      lineName: lineName(recording.locate(site), recording.scriptName),
      time: Math.max(0, collection.fate(node).reached ?? 0),
    });
    this.shadings = recording
      .barrierHits()
      .filter(({ node }) => !collection.isPart(node))
      .map(shading);
    // A major collection makes no use of the set.
    const remembered = record.kind === 'major' ? [] : (recording.lists.remembered ?? []);
    this.remembered = new Set(remembered.map((node) => graph.owner(node)).filter((node) => node !== NO_NODE));
    const generations = collector.barrier === 'remembering' ? recording.stateAt(0).spaces : [];
    this.boundary = generations.find(({ role }) => role === 'source')?.from;
  }

  /** `times` are those of the steps. */
  traitsOf(nodes: readonly number[], times: readonly EventTime[]): Traits[] {
    const counts = this.followCounts(nodes, times);
    return nodes.map((node) => ({ ...this.traitsOfOne(node), counts: counts.get(node) }));
  }

  /** Whether it is unreachable, and yet this pause takes it for alive. */
  isSpared(node: number): boolean {
    const { collection } = this;
    if (collection instanceof StoppedHeap || collection.collector.method === 'counting') return false;
    const { reached, kept } = collection.fate(node);
    return (reached ?? kept) !== undefined && !collection.retention.isReachable(node);
  }

  markOf(holder: number, target: number): EdgeMark | undefined {
    const shading = this.shadings.find((each) => each.holder === holder && each.node === target);
    if (shading) return { kind: 'barrier', from: shading.time, isGone: !this.holds(holder, target) };
    const isRemembered = this.remembered.has(holder) && this.generationOf(target) === 'young';
    return isRemembered ? { kind: 'remembered', from: 0 } : undefined;
  }

  /** For between statements: what the collector is in the middle of, or has taken note of. */
  note(): string | undefined {
    const { collection, shadings, remembered } = this;
    const name = (node: number): string => clipped(collection.graph.name(node), MAX_NAME_LENGTH);
    const last = shadings.at(-1);
    if (last) {
      const others = shadings.length > 1 ? `, and ${counted(shadings.length - 1, 'other')} before` : '';
      return `The write barrier shaded ${name(last.node)} when ${last.lineName} stored it into ${name(last.holder)}${others}.`;
    }
    if (collection.arena.unswept) return 'The lazy sweep is under way.';
    const { grey, black, leaked } = totalsOf(collection).before;
    if (collection.record.kind === 'slice')
      return `Marking is under way, with ${formatCount(grey)} grey and ${formatCount(black)} black.`;
    if (leaked > 0) return `Cycles leak ${counted(leaked, 'object')}.`;
    if (remembered.size === 0) return undefined;
    const [first] = remembered;
    const others = remembered.size > 1 ? ` and ${counted(remembered.size - 1, 'other')}` : '';
    return `The remembered set has ${name(first)}${others}.`;
  }

  /** Each of the collector's traits adds what it knows. */
  private traitsOfOne(node: number): Traits {
    const { collection } = this;
    const { method, moving, roots, barrier } = collection.collector;
    const address = collection.arena.address(node);
    return {
      ...(method === 'counting' && { isLeaked: leaksOf(collection)?.[node] === 1 }),
      ...(moving !== 'none' && { address, move: this.moveOf(node) }),
      ...(roots === 'raw' && { address, isFalselyKept: collection.retention.isFalselyKept(node) }),
      ...(barrier === 'shading' && this.placeInCycle(node)),
      ...(barrier === 'remembering' && {
        generation: this.generationOf(node),
        isRemembered: this.remembered.has(node),
        isPassedOver: collection.isPassedOver(node),
      }),
    };
  }

  /** How far a collection cycle that spans several pauses has got with it. */
  private placeInCycle(node: number): Pick<Traits, 'colour' | 'isCondemned' | 'barrier'> {
    const { collection } = this;
    const shading = this.shadings.find((each) => each.node === node);
    return {
      colour: collection instanceof StoppedHeap ? this.colourOf(node) : undefined,
      isCondemned: collection.arena.isCondemned(node),
      barrier: shading && { time: shading.time, lineName: shading.lineName },
    };
  }

  /** Behind the sweep, an object is white again for the next collection cycle. */
  private colourOf(node: number): Colour {
    const progress = this.collection.progressAt(node, 0);
    return progress === 'grey' || progress === 'black' ? progress : 'white';
  }

  private generationOf(node: number): Traits['generation'] {
    if (this.boundary === undefined) return undefined;
    return this.collection.arena.address(node) < this.boundary ? 'old' : 'young';
  }

  private moveOf(node: number): Traits['move'] {
    const { collection } = this;
    const [to, forwarded] = [collection.destination(node), collection.forwardedAt(node)];
    if (to === undefined || forwarded === undefined) return undefined;
    // A copy is made as its address is chosen. A slide comes in a later phase.
    const isCopy = collection.collector.moving === 'evacuating';
    return { to, forwarded, arrived: isCopy ? forwarded : (collection.fate(node).kept ?? forwarded) };
  }

  /** One entry a step at most, however many references an object loses in it. */
  private followCounts(
    nodes: readonly number[],
    times: readonly EventTime[],
  ): Map<number, [EventTime, number][]> {
    const { counts } = this.collection.recording;
    if (!counts) return new Map();
    const histories = new Map(
      nodes.map((node): [number, [EventTime, number][]] => [node, [[0, counts[node]]]]),
    );
    let step = 0;
    this.collection.forEachEvent((event, time) => {
      if (event.type !== 'count') return;
      const history = histories.get(event.node);
      if (!history) return;
      while (times[step] < time) step++;
      if (history.at(-1)?.[0] === times[step]) history.pop();
      history.push([times[step], event.count]);
    });
    return histories;
  }

  /** In a field of its own, or of one of its parts. */
  private holds(holder: number, target: number): boolean {
    const { edgeStart, edgeTarget } = this.collection.graph;
    const blocks = new Set([holder]);
    for (const block of blocks) {
      for (let edge = edgeStart[block]; edge < edgeStart[block + 1]; edge++) {
        if (edgeTarget[edge] === target) return true;
        if (this.collection.isPart(edgeTarget[edge])) blocks.add(edgeTarget[edge]);
      }
    }
    return false;
  }
}
