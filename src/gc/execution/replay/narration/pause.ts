import { counted, formatBytes, formatCount } from '../../../../text';
import type { Phase } from '../../../collectors/observer';
import type { CollectionRecord } from '../../run/report';
import type { TracedCollection } from '../traced-collection';
import { capitalised } from './phrases';

// The sentences that frame a pause: why it starts, what each phase is for, and what it came to.

type WorkPhase = Exclude<Phase, 'done'>;

const OPENINGS: Readonly<Record<WorkPhase, string>> = {
  mark: 'Marking starts at the roots. An object is white until it is reached and marked, grey until it is scanned, and then black.',
  sweep: 'Nothing is grey, so whatever is white is garbage: the sweep now walks the heap to free it.',
  forward:
    'Whatever is white is garbage. Each survivor now gets a forwarding address, just past the one before.',
  update: 'Every pointer is changed to the forwarding address of its target, the roots first.',
  move: 'The survivors slide down to their forwarding addresses, over the garbage.',
  copy: 'Copying starts at the roots. Each object that is reached goes to the free pointer, and is grey until the scan pointer passes it.',
  flip: 'The scan pointer has caught up with the free pointer, so all that is alive has been copied: the semispaces swap.',
  release: 'What has a count of zero is freed, and all that it points to loses one from its count.',
  merge: 'Free blocks that lie side by side are joined.',
};

export function tellStart({ record, collector, scriptObjects }: TracedCollection): string {
  const objects = counted(scriptObjects, 'object');
  const cause = causeOf(record);
  switch (record.kind) {
    case 'full':
      return collector.barrier === 'shading'
        ? `${cause}, so a whole collection cycle runs at once, with every object white to begin with.`
        : `${cause}, so a collection starts with ${objects} in the heap.`;
    case 'slice':
      return `${capitalised(record.where)} has allocated, so the script waits for one short slice of the collector's work.`;
    case 'minor':
      return `${capitalised(record.where)} has filled the ${collector.spaces.source}, so a minor collection looks at the young objects alone.`;
    case 'major':
      return `${cause}, so a major collection looks at both generations, with ${objects} in all.`;
    case 'release':
      if (record.reason !== 'allocation')
        return `${cause}, but counting never traces: it frees only what has a count of zero.`;
      return record.freedBytes > 0
        ? `By ${record.where}, a count has reached zero.`
        : `${cause}, but no count is zero.`;
  }
}

export function tellPhase(collection: TracedCollection, phase: Phase): string {
  if (phase === 'done') return tellEnd(collection);
  const { collector, record } = collection;
  const opening = unusualOpening(collection, phase) ?? collector.openings[phase] ?? OPENINGS[phase];
  const followsMarking = collection.phases[collection.phases.indexOf(phase) - 1] === 'mark';
  if (!followsMarking || !record.depth) return opening;
  const { stack, worklist } = record.depth;
  return `${opening} The stack was ${counted(stack, 'call')} deep at most, where a worklist would have held ${counted(worklist, 'block')}.`;
}

/** For a pause that does less than a whole collection would. */
function unusualOpening(collection: TracedCollection, phase: WorkPhase): string | undefined {
  const { record, phases, isResumed } = collection;
  const old = collection.collector.spaces.destination;
  if (record.kind === 'minor') {
    if (phase === 'mark')
      return 'Marking starts at the roots and the remembered set. Old objects count as alive, and are not scanned.';
    if (phase === 'forward')
      return `Whatever is young and white is garbage. Each survivor now gets an address at the end of the ${old}.`;
    if (phase === 'move')
      return `The survivors are promoted: they slide up against the ${old}, and become part of it.`;
  }
  if (phase === 'mark' && isResumed) return 'Marking goes on from the objects that are grey.';
  if (phase === 'sweep' && phases[0] === phase)
    return 'The lazy sweep goes on from where the last slice left it.';
  if (phase === 'release' && record.freedBytes === 0)
    return 'Every count is above zero, so there is nothing to free.';
  return undefined;
}

function tellEnd(collection: TracedCollection): string {
  const { record, recording, collector, scriptObjects } = collection;
  const { kind, marked, freed } = record;
  if (recording.damage !== undefined) return `The verifier stops the script. ${recording.damage}`;
  if (kind === 'slice')
    return `The slice is over, with ${counted(marked, 'object')} scanned and ${formatCount(freed)} freed. The script goes on.`;
  if (kind === 'minor')
    return `Done: ${tollOf(record)}, and promoted ${counted(marked, 'object')}. The ${collector.spaces.source} is empty again.`;
  const left = scriptObjects - freed;
  const verb = `${kind === 'release' ? 'stay' : 'survive'}${left === 1 ? 's' : ''}`;
  return [`Done: ${tollOf(record)}, and ${counted(left, 'object')} ${verb}.`, ...remarksOn(collection)].join(
    ' ',
  );
}

function remarksOn(collection: TracedCollection): string[] {
  const { collector, record } = collection;
  const remarks: string[] = [];
  const leaked = collector.method === 'counting' ? countLeaked(collection) : 0;
  if (leaked > 0)
    remarks.push(
      `Of those, ${formatCount(leaked)} ${leaked === 1 ? 'is' : 'are'} garbage that a cycle keeps counted for ever.`,
    );
  const spared = countFalselyKept(collection);
  if (spared > 0) remarks.push(`Only a false pointer keeps ${counted(spared, 'object')} of garbage.`);
  if (collector.moving === 'sliding') remarks.push('The free space is in one piece.');
  if (record.kind === 'major') remarks.push('Every survivor is now old.');
  return remarks;
}

function countLeaked(collection: TracedCollection): number {
  const { graph, retention } = collection;
  let leaked = 0;
  for (let node = 0; node < graph.count; node++) {
    if (graph.role(node) === 'object' && !collection.isFreed(node) && !retention.isReachable(node)) leaked++;
  }
  return leaked;
}

function countFalselyKept({ graph, retention }: TracedCollection): number {
  if (!graph.roots.some(({ isFalse }) => isFalse)) return 0;
  return retention.paths.order.filter(
    (node) => graph.role(node) === 'object' && retention.isFalselyKept(node),
  ).length;
}

function causeOf({ reason, where }: CollectionRecord): string {
  if (reason === 'end') return 'The script has ended';
  return `${capitalised(where)} ${reason === 'explicit' ? 'calls gc()' : 'needs room to allocate'}`;
}

function tollOf({ kind, freed, freedBytes }: CollectionRecord): string {
  if (freed > 0) return `freed ${counted(freed, 'object')} (${formatBytes(freedBytes)})`;
  return kind === 'release' ? 'no object was freed' : 'no object was garbage';
}
