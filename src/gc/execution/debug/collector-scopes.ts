import { counted, formatBytes, hex } from '../../../text';
import { isPart, nameOf } from '../../analysis/naming/names';
import type { BlockLists } from '../../collectors/collector';
import { NO_ADDRESS, toReference } from '../../heap/values';
import type { EventTime } from '../replay/step';
import type { Session } from '../run/session';
import type { CollectorStops } from './collector-stops';
import { listOf, note, pagesOf, valueRow, type Children, type VariableRow } from './rows';

export interface NamedScope {
  readonly name: string;
  readonly children: Children;
  readonly isLocal?: boolean;
}

/** The lists that the collector keeps between pauses, such as the remembered set. Empty ones are left out. */
export function collectorLists(session: Session): NamedScope[] {
  return listScopes(session, ['grey', 'shaded', 'remembered']);
}

function listScopes(
  { vm, collector, descriptor }: Session,
  wanted: readonly (keyof BlockLists)[],
): NamedScope[] {
  const titles = {
    grey: descriptor.words.worklist.label,
    shaded: 'Shaded by the barrier',
    remembered: 'Remembered set',
  };
  const lists = collector.lists();
  return wanted.flatMap((list): NamedScope[] => {
    const blocks = lists[list] ?? [];
    const children = pagesOf(blocks, (block, i) =>
      isPart(vm.heap, block)
        ? note(String(i), nameOf(vm, block))
        : valueRow(vm, String(i), toReference(block)),
    );
    return blocks.length === 0 ? [] : [{ name: titles[list], children }];
  });
}

/** The collector's own state. Its pointers and free lists are read from the real one, run up to `time`. */
export function collectorScopes(session: Session, stops: CollectorStops, time: EventTime): NamedScope[] {
  const { vm, heap, collector, descriptor } = session;
  const { graph, arena } = stops.recording;
  const nodeRow = (name: string, node: number): VariableRow =>
    valueRow(vm, name, toReference(graph.addresses[node]));
  const { pointers, spaces, free, top } = stops.recording.at(time, () => ({
    pointers: Object.entries(collector.pointers()),
    spaces: collector.spaces(),
    free: [...arena.listedFreeBlocks()],
    top: heap.top,
  }));
  const { scanned, freed } = stops.at(time);
  const progress = [
    ...pointers.map(([name, at]) =>
      note(
        name === 'cursor' ? 'sweep cursor' : name,
        at === NO_ADDRESS ? 'not in use' : hex(heap.byteAddress(at)),
      ),
    ),
    ...spaces.map(({ role, from, to }) =>
      note(descriptor.spaces[role], `${hex(heap.byteAddress(from))} to ${hex(heap.byteAddress(to))}`),
    ),
    note('end of heap', hex(heap.byteAddress(top))),
    note('scanned', counted(scanned, 'object')),
    note('freed', counted(freed, 'object')),
  ];
  const roots = graph.roots.filter(({ node }) => !stops.collection.isPart(node));
  return [
    {
      name: descriptor.words.worklist.label,
      children: pagesOf(stops.worklist(time), (node, i) => nodeRow(String(i), node)),
      isLocal: true,
    },
    {
      name: 'Roots',
      children: pagesOf(roots, ({ name, frame, node, isFalse }) =>
        nodeRow(`${frame ? `${name} in ${frame}` : name}${isFalse ? ' (false pointer)' : ''}`, node),
      ),
    },
    ...listScopes(session, ['shaded', 'remembered']),
    {
      name: descriptor.phases.includes('sweep') ? 'Sweep cursor' : 'Pointers',
      children: listOf(() => progress),
    },
    {
      name: 'Free list',
      children: pagesOf(free, ({ address, size }) => note(hex(address), formatBytes(size))),
    },
  ];
}
