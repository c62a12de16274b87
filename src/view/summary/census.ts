import { type HeapSnapshot, NO_NODE } from '../../gc/execution/replay';
import type { SourceLocation } from '../../gc/execution/run';
import type { Grouping } from '../protocol';
import { NODES_PER_SLICE, type Sliced } from './slices';
import { typeNamer } from './type-names';

const SAMPLE_SIZE = 50;
const SHARED = -2;
export const NO_GROUP = -1;

/** The live objects of one line, or of one constructor. */
export interface Group {
  readonly index: number;
  /** The line and its file (empty for built-in code) or the constructor's name: the same in every collection. */
  readonly key: string;
  readonly location: SourceLocation | undefined;
  count: number;
  bytes: number;
  /** Nearest the roots first. */
  readonly sample: number[];
}

export type Groups = ReadonlyMap<Group['key'], Group>;
export type Census = Record<Grouping, Groups>;
/** The index of each node's group; `NO_GROUP` for garbage, and for a part that is counted with its holder. */
export type Membership = Record<Grouping, Int32Array>;

/**
 * Every live byte is counted once in each grouping. A string or backing store goes with its holder if it has
 * only one, and is otherwise counted as a thing of its own.
 */
export function* takeCensus(heap: HeapSnapshot): Sliced<{ census: Census; membership: Membership }> {
  const { order } = heap.retention.paths;
  yield;
  const owners = yield* soleHolders(heap, order);
  const lines = new Map<Group['key'], Group>();
  const types = new Map<Group['key'], Group>();
  const [lineList, typeList]: Group[][] = [[], []];
  const lineOf = new Int32Array(heap.count).fill(NO_GROUP);
  const typeOf = new Int32Array(heap.count).fill(NO_GROUP);
  const sites = new Map<number, Group>();
  const typeName = typeNamer(heap);

  function groupOfSite(node: number): Group {
    const known = sites.get(heap.site(node));
    if (known) return known;
    const location = heap.allocatedAt(node);
    const line = location ? `${location.line}:${location.file}` : '';
    const group = lines.get(line) ?? addGroup(lines, lineList, line, location);
    sites.set(heap.site(node), group);
    return group;
  }

  for (let next = 0; next < order.length; next++) {
    if (next % NODES_PER_SLICE === NODES_PER_SLICE - 1) yield;
    let owner = order[next];
    const bytes = heap.size(owner);
    if (owners[owner] >= 0) {
      // Its holder came earlier in the order, so that one's entry already names the object at the top.
      const holder = owners[owner];
      owner = owners[owner] = owners[holder] >= 0 ? owners[holder] : holder;
    } else {
      const name = typeName(owner);
      lineOf[owner] = enrol(groupOfSite(owner), heap.id(owner));
      typeOf[owner] = enrol(types.get(name) ?? addGroup(types, typeList, name), heap.id(owner));
    }
    lineList[lineOf[owner]].bytes += bytes;
    typeList[typeOf[owner]].bytes += bytes;
  }
  return { census: { line: lines, type: types }, membership: { line: lineOf, type: typeOf } };
}

function addGroup(
  groups: Map<Group['key'], Group>,
  list: Group[],
  key: Group['key'],
  location?: SourceLocation,
): Group {
  const group: Group = { index: list.length, key, location, count: 0, bytes: 0, sample: [] };
  groups.set(key, group);
  list.push(group);
  return group;
}

function enrol(group: Group, id: number): number {
  group.count++;
  if (id !== 0 && group.sample.length < SAMPLE_SIZE) group.sample.push(id);
  return group.index;
}

/** For each part that one live block alone holds, that block. Negative for every other node. */
function* soleHolders(heap: HeapSnapshot, live: Int32Array): Sliced<Int32Array> {
  const { edgeStart, edgeTarget, graph } = heap;
  const holders = new Int32Array(heap.count).fill(NO_NODE);
  for (const { node } of heap.roots) holders[node] = SHARED;
  for (let next = 0; next < live.length; next++) {
    if (next % (4 * NODES_PER_SLICE) === 4 * NODES_PER_SLICE - 1) yield;
    const holder = live[next];
    for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
      const part = edgeTarget[edge];
      if (!graph.isPart(part) || holders[part] === holder) continue;
      holders[part] = holders[part] === NO_NODE ? holder : SHARED;
    }
  }
  return holders;
}
