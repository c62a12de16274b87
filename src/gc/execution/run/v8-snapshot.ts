import type { Chunk } from '../../../graph';
import { counted, formatBytes, formatCount, lineName, objectsAndBytes } from '../../../text';
import type { Finding } from '../../analysis/finding';
import { exportHeap } from '../../analysis/v8/arena-terms';
import { WORD_BYTES } from '../../heap/values';
import { compileFinding, haltFinding } from './error-findings';
import { cannotStart, isOutOfHostRoom } from './host-limits';
import type { OptionLayers } from './options';
import { prepare } from './prepare';
import type { Script } from './report';
import { Session } from './session';

export interface V8Snapshot {
  /** The script's objects that the roots reach. */
  readonly objects: number;
  /** Of all that the roots reach. */
  readonly bytes: number;
  /** Such as `12 objects, 480 B, reachable at the end of the script`. */
  readonly summary: string;
  /** The text of the `.heapsnapshot` file. */
  chunks(): Generator<Chunk>;
}

export type SnapshotOutcome = {
  /** What stopped the script before it came to the moment that was asked for. */
  readonly error?: Finding;
} & ({ readonly snapshot: V8Snapshot } | { readonly snapshot?: undefined; readonly reason: string });

const SLICE_STEPS = 200_000;

/**
 * Runs a script to its end or to where it stops, or else to the start of a collection, counted from 1, and
 * takes the reachable heap. Between slices it yields a few words on how far it is.
 */
export function* takeSnapshot(
  script: Script,
  layers: OptionLayers = {},
  collection?: number,
): Generator<string, SnapshotOutcome> {
  const prepared = prepare(script, { ...layers, overrides: { ...layers.overrides, findings: true } });
  const reason = 'The script could not start.';
  if (prepared.error) return { reason, error: compileFinding(prepared.file, prepared.error) };
  let session: Session;
  try {
    session = new Session(prepared, () => undefined);
  } catch (error) {
    if (!isOutOfHostRoom(error)) throw error;
    return { reason, error: compileFinding(prepared.file, cannotStart()) };
  }

  yield* runTo(session, collection);
  const error = session.halt && haltFinding(session, session.halt);
  if (session.isAbandoned) return { error, reason: 'The run was cut short, so there is no heap to save.' };
  if (error?.code === 'heap-corruption')
    return { error, reason: 'The heap is damaged. Choose a collection up to the one that did it.' };
  if (collection !== undefined && session.finished) {
    const count = counted(session.collectionCount, 'collection');
    return { error, reason: `The run has ${count}, so there is no collection ${formatCount(collection)}.` };
  }

  const work = exportHeap(session.vm);
  let next = work.next();
  for (; !next.done; next = work.next()) yield `reading the heap, ${Math.floor(100 * next.value)}%`;
  const { file, objects, bytes } = next.value;
  const summary = `${objectsAndBytes(objects, bytes)}, reachable ${momentOf(session)}`;
  return { error, snapshot: { objects, bytes, summary, chunks: () => file.chunks() } };
}

function* runTo(session: Session, collection: number | undefined): Generator<string, void> {
  const { vm, heap } = session;
  try {
    for (let rested = 0; !session.finished;) {
      if (!session.pending) session.runScript(SLICE_STEPS);
      else if (session.pending.index + 1 === collection) return;
      else session.collect();
      if (vm.steps - rested < SLICE_STEPS) continue;
      rested = vm.steps;
      yield `${formatCount(vm.steps)} steps, heap ${formatBytes(heap.allocator.usedWords * WORD_BYTES)}`;
    }
  } catch (error) {
    session.abandon(error);
  }
}

function momentOf(session: Session): string {
  const { pending, halt, file } = session;
  if (halt) return 'where the script stopped';
  if (!pending || pending.reason === 'end') return 'at the end of the script';
  return `at collection ${formatCount(pending.index + 1)} (${lineName(session.locate(pending.site), file.name)})`;
}
