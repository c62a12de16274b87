import { counted, formatBytes } from '../../analysis/wording';
import { NO_ADDRESS, toReference, WORD_BYTES } from '../../heap/values';
import type { Session } from '../session';
import type { EventTime } from '../steps/step';
import { hex } from './code-map';
import type { CollectorStops } from './collector-stops';
import { listOf, note, pagesOf, valueRow, type Children, type Row } from './rows';

export interface NamedScope {
  readonly name: string;
  readonly children: Children;
  readonly isLocal?: boolean;
}

/** The collector's own state. Its pointers and free lists are read from the real one, run up to `time`. */
export function collectorScopes(session: Session, stops: CollectorStops, time: EventTime): NamedScope[] {
  const { vm, heap, collector } = session;
  const snapshot = stops.collection.heap;
  const nodeRow = (name: string, node: number): Row =>
    valueRow(vm, name, toReference(snapshot.graph.addresses[node]));
  const { pointers, free, top } = stops.recording.at(time, () => ({
    pointers: Object.entries(collector.pointers()),
    free: [...snapshot.listedFreeBlocks()],
    top: heap.top,
  }));
  const { marked, freed } = stops.at(time);
  const progress = [
    ...pointers.map(([name, at]) => note(name, at === NO_ADDRESS ? 'not in use' : hex(at * WORD_BYTES))),
    note('end of heap', hex(top * WORD_BYTES)),
    note('marked', counted(marked, 'object')),
    note('freed', counted(freed, 'object')),
  ];
  const roots = snapshot.roots.filter(({ node }) => !stops.collection.isPart(node));
  return [
    {
      name: 'Worklist',
      children: pagesOf(stops.worklist(time), (node, i) => nodeRow(String(i), node)),
      isLocal: true,
    },
    {
      name: 'Roots',
      children: pagesOf(roots, ({ name, frame, node }) =>
        nodeRow(frame ? `${name} in ${frame}` : name, node),
      ),
    },
    { name: 'Sweep cursor', children: listOf(() => progress) },
    {
      name: 'Free list',
      children: pagesOf(free, ({ address, size }) => note(hex(address), formatBytes(size))),
    },
  ];
}
