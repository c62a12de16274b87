import { Reachability } from '../../analysis/arena/reachability';
import type { Heap } from '../../heap/heap';
import { Header, Kind } from '../../heap/layout';
import { toAddress, type Address, type ObjectId } from '../../heap/values';
import { lastAtMost } from '../../vm/program/source-file';
import { CollectionRecording } from '../replay/recording';
import type { OptionLayers } from '../run/options';
import { prepare } from '../run/prepare';
import type { Script } from '../run/report';
import type { Changes, RunEdit } from './moment';
import { SeekableExecution, type Work } from './seekable-execution';

export interface Visit {
  readonly steps: number;
  readonly edits: readonly RunEdit[];
  /** The earlier clock value that changes are measured from. */
  readonly since?: number;
  /** Whether to record the collection that is due there. */
  readonly collects: boolean;
}

interface Baseline {
  readonly clock: number;
  readonly lastId: ObjectId;
  /** Of the script's objects, sorted. */
  readonly reachable: Int32Array;
  readonly count: number;
}

const MAX_IDS = 500;

/** A second run of a script that is being debugged, which can show the heap at any of the debugger's stops. */
export class MomentReplay {
  private readonly execution: SeekableExecution;
  private readonly reachability: Reachability;
  /** Undoes whatever looking at the last visit made. */
  private restore: (() => void) | undefined;

  constructor(script: Script, layers: OptionLayers) {
    const prepared = prepare(script, layers);
    if (prepared.error) throw prepared.error;
    this.execution = new SeekableExecution(prepared, () => undefined);
    this.reachability = new Reachability(this.execution.session.heap);
  }

  /** The result is valid until the next visit. */
  *visit({
    steps,
    edits,
    since,
    collects,
  }: Visit): Work<{ recording: CollectionRecording; changes: Changes | undefined }> {
    const { execution } = this;
    const { session } = execution;
    this.restore?.();
    this.restore = undefined;
    let baseline: Baseline | undefined;
    if (since !== undefined && since <= steps) {
      // An edit made at the stop itself is one of the changes.
      execution.adopt(edits.filter((edit) => edit.steps < steps));
      yield* execution.seek(since);
      baseline = this.baseline();
    }
    execution.adopt(edits);
    yield* execution.seek(steps);
    this.restore = execution.keep();
    const changes = baseline && this.changesSince(baseline);
    return {
      recording: new CollectionRecording(session, collects && session.pending !== undefined),
      changes,
    };
  }

  private baseline(): Baseline {
    const { heap } = this.execution.session;
    const marks = this.reachability.trace();
    const ids: number[] = [];
    heap.forEachBlock((block) => {
      if (heap.isScriptObject(block) && marks.has(block)) ids.push(idOf(heap, block));
    });
    const { clock = 0, lastId = 0 } = heap.instruments.provenance ?? {};
    return { clock, lastId, reachable: Int32Array.from(ids).sort(), count: heap.scriptObjects };
  }

  private changesSince({ clock, lastId, reachable, count }: Baseline): Changes {
    const { heap } = this.execution.session;
    const marks = this.reachability.trace();
    const [allocated, changed, unreachable] = [0, 1, 2].map(() => ({ count: 0, ids: new Array<number>() }));
    const add = (list: { count: number; ids: number[] }, id: number): void => {
      if (list.count++ < MAX_IDS) list.ids.push(id);
    };
    let survivors = 0;
    heap.forEachBlock((block) => {
      const isObject = heap.isScriptObject(block);
      if (!isObject && heap.kindOf(block) !== Kind.Scope) return;
      const id = idOf(heap, block);
      if (id <= lastId && !heap.isCondemned(block) && wasStoredInto(heap, block, clock)) add(changed, id);
      if (!isObject) return;
      if (id > lastId) add(allocated, id);
      else survivors++;
      if (!marks.has(block) && (id > lastId || includes(reachable, id))) add(unreachable, id);
    });
    return { allocated, changed, unreachable, freed: Math.max(0, count - survivors) };
  }
}

function idOf(heap: Heap, block: Address): ObjectId {
  return heap.instruments.provenance?.idOf(block) ?? 0;
}

/** Whether the block, or one of its backing stores, was stored into after `clock`. */
function wasStoredInto(heap: Heap, block: Address, clock: number): boolean {
  const isOwner = heap.kindOf(block) >= Kind.Scope;
  for (let slot = block + Header.Words, end = block + heap.sizeOf(block); slot < end; slot++) {
    if ((heap.instruments.provenance?.timeOf(slot) ?? 0) > clock) return true;
    const kind =
      isOwner && heap.isCollectable(heap.words[slot]) ? heap.kindOfValue(heap.words[slot]) : Kind.Free;
    const isStore = kind === Kind.Elements || kind === Kind.Table || kind === Kind.WeakTable;
    if (isStore && wasStoredInto(heap, toAddress(heap.words[slot]), clock)) return true;
  }
  return false;
}

function includes(sorted: Int32Array, id: number): boolean {
  return sorted[lastAtMost(sorted.length, (i) => sorted[i], id)] === id;
}
