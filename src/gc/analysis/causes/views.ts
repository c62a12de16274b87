import { type Node } from '../../../graph';
import { counted, formatBytes } from '../../../text';
import { Kind } from '../../heap/layout';
import { toReference, type Address } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { bufferLength, ViewField, viewLength } from '../../vm/objects/buffers';
import { elementSize } from '../../vm/objects/typed-arrays';
import { constructorName } from '../../vm/values/describe';
import type { ArenaPaths } from '../arena/arena-paths';
import type { Kept } from '../kept/kept';
import { noteAt } from '../related';
import type { TrackedMachine } from '../tracked-machine';
import type { Cause } from './cause';

/** A smaller buffer is not worth a word, and nor is one of which its views show more than this share. */
const MIN_BUFFER_BYTES = 256;
const MAX_SHOWN = 1 / 4;

interface Viewed {
  readonly length: number;
  /** By all of its views together. Infinite if anything else holds it, as copies of them would then free nothing. */
  shown: number;
  readonly views: Address[];
}

/** Whether most of what is kept is the unseen part of buffers that only small views hold. */
export function findSmallViews(
  { vm, provenance }: TrackedMachine,
  paths: ArenaPaths,
  kept: Kept,
): Cause | undefined {
  const wasted = [...barelyViewed(vm, paths, kept.buffers).values()];
  const length = wasted.reduce((sum, buffer) => sum + buffer.length, 0);
  const shown = wasted.reduce((sum, buffer) => sum + buffer.shown, 0);
  if (wasted.length === 0 || 2 * (length - shown) < kept.bytes) return undefined;

  const views = wasted.flatMap((buffer) => buffer.views);
  const [first] = wasted;
  const areAlike =
    views.length === wasted.length &&
    wasted.every((buffer) => buffer.length === first.length && buffer.shown === first.shown);
  const whole =
    wasted.length === 1 ? `a whole ${formatBytes(length)} buffer` : `whole buffers of ${formatBytes(length)}`;
  const fact = areAlike
    ? `${views.length === 1 ? 'A' : 'Each'} view of ${formatBytes(first.shown)} keeps a whole ${formatBytes(first.length)} buffer`
    : `${counted(views.length, 'view')} of ${formatBytes(shown)} in all keep ${whole}`;
  return {
    text: `${fact}: copy the part with ${wayToCopy(vm, views[0])}.`,
    related: noteAt(vm, provenance.siteOf(views[0]), 'this makes a view that shares the whole buffer'),
  };
}

/** Those of the buffers that only small views hold. */
export function barelyViewed(
  vm: Machine,
  { graph, order }: ArenaPaths,
  buffers: readonly Node[],
): Map<Node, Viewed> {
  const { addresses, edgeStart, edgeTarget, edgeSlot } = graph;
  const found = new Map<Node, Viewed>();
  for (const node of buffers) {
    const length = bufferLength(vm, toReference(addresses[node]));
    if (length >= MIN_BUFFER_BYTES) found.set(node, { length, shown: 0, views: [] });
  }
  if (found.size === 0) return found;
  for (const node of graph.rootNodes) found.delete(node);
  for (const node of order) {
    const block = addresses[node];
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
      const isBuffer = vm.heap.kindOf(addresses[edgeTarget[edge]]) === Kind.ArrayBuffer;
      const buffer = isBuffer ? found.get(edgeTarget[edge]) : undefined;
      if (!buffer) continue;
      buffer.shown += edgeSlot[edge] === block + ViewField.Buffer ? bytesShown(vm, block) : Infinity;
      buffer.views.push(block);
    }
  }
  return new Map([...found].filter(([, { length, shown }]) => shown <= MAX_SHOWN * length));
}

/** Infinite for what is no view. */
function bytesShown(vm: Machine, block: Address): number {
  const kind = vm.heap.kindOf(block);
  if (kind !== Kind.TypedArray && kind !== Kind.DataView) return Infinity;
  const size = kind === Kind.DataView ? 1 : elementSize(vm, toReference(block));
  return Math.max(0, viewLength(vm, toReference(block), size)) * size;
}

/** A Buffer's `slice` makes a view, where a typed array's makes a copy. */
function wayToCopy(vm: Machine, view: Address): string {
  if (vm.heap.kindOf(view) === Kind.DataView) return 'buffer.slice(start, end), and view that';
  return constructorName(vm, toReference(view)) === 'Buffer' ? 'Buffer.from(view)' : 'view.slice()';
}
