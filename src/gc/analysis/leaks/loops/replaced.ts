// Strings, buffers and arrays of numbers that take the place of a smaller one in each repeat of a loop.
import { NO_NODE, type Node } from '../../../../graph';
import { Kind } from '../../../heap/layout';
import { stringLength } from '../../../heap/strings';
import { toReference, WORD_BYTES, type Address } from '../../../heap/values';
import { entryCount, forEachGathered } from '../collections';
import { UNCLAIMED, type Leak, type Survey } from '../survey';
import type { LoopSurvey } from './loop-survey';

/** Anything smaller is not worth a word, however it grew. */
const MIN_BYTES = 1024;

/** A block as the script knows it. */
interface Whole extends Pick<Leak, 'shape' | 'length'> {
  readonly node: Node;
  readonly bytes: number;
  /** What a use of its contents touches. Asking for its length touches none of them. */
  readonly contents: readonly Address[];
}

export function findReplaced({ survey, periods, rising, isFinal }: LoopSurvey): void {
  const { graph, paths, claims } = survey;
  const { provenance, usage } = survey.watched;
  for (const node of paths.order) {
    const maker = provenance.siteOf(graph.addresses[node]);
    const peak = rising.get(maker);
    const whole = peak !== undefined && claims[node] === UNCLAIMED && wholeOf(survey, node);
    if (!whole || whole.bytes < Math.max(MIN_BYTES, 0.9 * peak)) continue;
    const { shape, length, contents } = whole;
    const holder = graph.addresses[whole.node];
    if (!periods.isLate(provenance.timeOf(holder)) || !isFinal(holder)) continue;
    if (contents.some((address) => usage.lastTouch(address) >= periods.end)) continue;
    const site = survey.storeOf(holder) || maker;
    claims[node] = claims[whole.node] = survey.record({ shape, site, holder, length, example: undefined });
    survey.claimContents(holder, claims[node]);
  }
}

function wholeOf({ graph, paths, watched: { vm } }: Survey, node: Node): Whole | undefined {
  const { heap } = vm;
  const kindOf = (each: Node): Kind => (each === NO_NODE ? Kind.Free : heap.kindOf(graph.addresses[each]));
  const block = graph.addresses[node];
  const parent = paths.parent[node];
  const bytes = heap.sizeOf(block) * WORD_BYTES;
  if ((kindOf(node) === Kind.String || kindOf(node) === Kind.Rope) && kindOf(parent) !== Kind.Rope) {
    const characters = stringLength(heap, toReference(block));
    return { shape: 'string', length: 1, node, bytes: 2 * characters, contents: [block] };
  }
  if (kindOf(node) === Kind.Bytes && kindOf(parent) === Kind.ArrayBuffer) {
    const isViewed = [Kind.TypedArray, Kind.DataView].includes(kindOf(paths.parent[parent]));
    const contents = [graph.addresses[parent]];
    return { shape: 'bytes', length: bytes, node: isViewed ? paths.parent[parent] : parent, bytes, contents };
  }
  if (kindOf(node) !== Kind.Elements || kindOf(parent) !== Kind.Array) return undefined;
  const contents: Address[] = [];
  forEachGathered(vm, graph.addresses[parent], (_key, value) => contents.push(value));
  return {
    shape: 'collection',
    length: entryCount(vm, graph.addresses[parent]),
    node: parent,
    bytes,
    contents,
  };
}
