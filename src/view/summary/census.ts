import { NO_NODE, type ObjectGraph, type RetainingPaths } from '../../graph';
import type { SourceLocation } from '../../text';
import type { Grouping } from '../protocol';
import { NODES_PER_SLICE, type Sliced } from '../slices';

const SAMPLE_SIZE = 50;
const SHARED = -2;
export const NO_GROUP = -1;

/** The live objects of one line, or of one constructor. */
export interface CensusGroup {
  readonly index: number;
  /** The line and its file (empty if unknown, as for built-in code) or the constructor's name: the same in every collection. */
  readonly key: string;
  readonly location: SourceLocation | undefined;
  count: number;
  bytes: number;
  /** Nearest the roots first. */
  readonly sample: number[];
}

type CensusGroups = ReadonlyMap<CensusGroup['key'], CensusGroup>;
export type Census = Record<Grouping, CensusGroups>;
/** The index of each node's group; `NO_GROUP` for garbage, and for a part that is counted with its holder. */
export type Membership = Record<Grouping, Int32Array>;

/**
 * Every live byte is counted once in each grouping. A string or backing store goes with its holder if it has
 * only one, and is otherwise counted as a thing of its own.
 */
export function* takeCensus(
  graph: ObjectGraph,
  { order }: RetainingPaths,
): Sliced<{ census: Census; membership: Membership }> {
  yield;
  const owners = yield* soleHolders(graph, order);
  const lines = new Map<CensusGroup['key'], CensusGroup>();
  const types = new Map<CensusGroup['key'], CensusGroup>();
  const [lineList, typeList]: CensusGroup[][] = [[], []];
  const lineOf = new Int32Array(graph.count).fill(NO_GROUP);
  const typeOf = new Int32Array(graph.count).fill(NO_GROUP);
  const sites = new Map<number, CensusGroup>();

  function groupOfSite(node: number): CensusGroup {
    const site = graph.origins?.site(node) ?? 0;
    const known = sites.get(site);
    if (known) return known;
    const location = graph.origins?.allocatedAt(node);
    const line = location ? `${location.line}:${location.file}` : '';
    const group = lines.get(line) ?? addGroup(lines, lineList, line, location);
    sites.set(site, group);
    return group;
  }

  for (let next = 0; next < order.length; next++) {
    if (next % NODES_PER_SLICE === NODES_PER_SLICE - 1) yield;
    let owner = order[next];
    const bytes = graph.sizes[owner];
    if (owners[owner] >= 0) {
      // Its holder came earlier in the order, so that one's entry already names the object at the top.
      const holder = owners[owner];
      owner = owners[owner] = owners[holder] >= 0 ? owners[holder] : holder;
    } else {
      const name = graph.typeName(owner);
      lineOf[owner] = enrol(groupOfSite(owner), graph.id(owner));
      typeOf[owner] = enrol(types.get(name) ?? addGroup(types, typeList, name), graph.id(owner));
    }
    lineList[lineOf[owner]].bytes += bytes;
    typeList[typeOf[owner]].bytes += bytes;
  }
  return { census: { line: lines, type: types }, membership: { line: lineOf, type: typeOf } };
}

function addGroup(
  groups: Map<CensusGroup['key'], CensusGroup>,
  list: CensusGroup[],
  key: CensusGroup['key'],
  location?: SourceLocation,
): CensusGroup {
  const group: CensusGroup = { index: list.length, key, location, count: 0, bytes: 0, sample: [] };
  groups.set(key, group);
  list.push(group);
  return group;
}

function enrol(group: CensusGroup, id: number): number {
  group.count++;
  if (id !== 0 && group.sample.length < SAMPLE_SIZE) group.sample.push(id);
  return group.index;
}

/** For each part that one live block alone holds, that block. Negative for every other node. */
function* soleHolders(graph: ObjectGraph, live: Int32Array): Sliced<Int32Array> {
  const { edgeStart, edgeTarget } = graph;
  const holders = new Int32Array(graph.count).fill(NO_NODE);
  for (const node of graph.rootNodes) holders[node] = SHARED;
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
