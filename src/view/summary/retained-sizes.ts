import { NO_NODE } from '../../graph';
import { clipped } from '../../text';
import { objectName } from '../inspector/object-details';
import type { Grouping, ListedRetainer } from '../protocol';
import type { ShownHeap } from '../shown-heap';
import { NODES_PER_SLICE, type Sliced } from '../slices';
import { type Census, type Membership, NO_GROUP } from './census';

const MAX_RETAINERS = 8;
/** Of one line and constructor, so that a crowd of siblings leaves room for the rest. */
const MAX_ALIKE = 2;
const MAX_PATH_LENGTH = 200;

export interface RetainedSizes {
  /** By the group's index. */
  readonly groups: Record<Grouping, Float64Array>;
  readonly retainers: readonly ListedRetainer[];
}

/** Walks the dominator tree, counting a node for its group only if no other member is above it. */
export function* measureRetained(
  { graph, retention }: ShownHeap,
  census: Census,
  { line: lineOf, type: typeOf }: Membership,
): Sliced<RetainedSizes> {
  const { immediate, retainedBytes } = retention.dominators;
  yield;
  const { first, firstChild, nextSibling } = childLists(immediate, retention.paths.order);
  const groups = { line: new Float64Array(census.line.size), type: new Float64Array(census.type.size) };
  const linesAbove = new Int32Array(census.line.size);
  const typesAbove = new Int32Array(census.type.size);
  const biggest: number[] = [];

  function enter(node: number): void {
    if (lineOf[node] === NO_GROUP) return;
    const bytes = retainedBytes[node];
    const isTopOfLine = linesAbove[lineOf[node]]++ === 0;
    const isTopOfType = typesAbove[typeOf[node]]++ === 0;
    if (isTopOfLine) groups.line[lineOf[node]] += bytes;
    if (isTopOfType) groups.type[typeOf[node]] += bytes;
    // Or else the first few links of one long list would take every place.
    if (!(isTopOfLine || isTopOfType) || graph.id(node) === 0) return;
    if (biggest.length === MAX_RETAINERS && bytes <= retainedBytes[biggest[MAX_RETAINERS - 1]]) return;
    const alike = biggest.filter((other) => lineOf[other] === lineOf[node] && typeOf[other] === typeOf[node]);
    if (alike.length === MAX_ALIKE) {
      if (bytes <= retainedBytes[alike[MAX_ALIKE - 1]]) return;
      biggest.splice(biggest.indexOf(alike[MAX_ALIKE - 1]), 1);
    }
    biggest.push(node);
    biggest.sort((a, b) => retainedBytes[b] - retainedBytes[a]).splice(MAX_RETAINERS);
  }

  function leave(node: number): void {
    if (lineOf[node] === NO_GROUP) return;
    linesAbove[lineOf[node]]--;
    typesAbove[typeOf[node]]--;
  }

  for (let node = first, visited = 1; node !== NO_NODE; visited++) {
    if (visited % (4 * NODES_PER_SLICE) === 0) yield;
    enter(node);
    let next = firstChild[node];
    for (let done = node; next === NO_NODE && done !== NO_NODE; done = immediate[done]) {
      leave(done);
      next = nextSibling[done];
    }
    node = next;
  }

  const retainers: ListedRetainer[] = [];
  for (const node of biggest) {
    if (graph.count > NODES_PER_SLICE) yield;
    const path = clipped(retention.whyAlive(node)?.text ?? '', MAX_PATH_LENGTH);
    retainers.push({ ...objectName(graph, node), ...retention.retained(node), path });
  }
  return { groups, retainers };
}

function childLists(
  parents: Int32Array,
  live: Int32Array,
): { first: number; firstChild: Int32Array; nextSibling: Int32Array } {
  const firstChild = new Int32Array(parents.length).fill(NO_NODE);
  const nextSibling = new Int32Array(parents.length);
  let first = NO_NODE;
  for (let index = live.length - 1; index >= 0; index--) {
    const node = live[index];
    const parent = parents[node];
    nextSibling[node] = parent === NO_NODE ? first : firstChild[parent];
    if (parent === NO_NODE) first = node;
    else firstChild[parent] = node;
  }
  return { first, firstChild, nextSibling };
}
