import { type Changes, type RunEdit, MomentReplay } from '../../gc/execution/debug';
import { type CollectionRecording, TracedCollection } from '../../gc/execution/replay';
import type { OptionLayers, Script } from '../../gc/execution/run';
import type { Change, Reply } from '../protocol';
import type { LatestChanges } from '../shown-heap';
import { runSliced, type Sliced } from '../slices';

export interface StopTarget {
  readonly steps: number;
  readonly edits: readonly RunEdit[];
  readonly since?: number;
  readonly collects: boolean;
}

/** An object that comes under two is shown under the later. */
const CHANGES: readonly Change[] = ['changed', 'allocated', 'unreachable'];

/** The heap between two statements: a collection with no events, and what the script has just done to it. */
export class StoppedHeap extends TracedCollection implements LatestChanges {
  constructor(
    recording: CollectionRecording,
    readonly changes: Changes | undefined,
  ) {
    super(recording);
  }

  /** In the order of `CHANGES`. */
  changedIds(perChange = Infinity): number[] {
    return CHANGES.flatMap((change) => this.changes?.[change].ids.slice(0, perChange) ?? []);
  }

  changeOf(node: number): Change | undefined {
    const id = this.graph.id(node);
    return CHANGES.findLast((each) => this.changes?.[each].ids.includes(id));
  }
}

interface Wanted {
  readonly index: number;
  readonly target: StopTarget;
  found?: Promise<TracedCollection | undefined>;
}

/** Drives one replay to wherever the debugger stopped last, once somebody asks about it. */
export class StopSeeker {
  private readonly replay: MomentReplay;
  private wanted: Wanted | undefined;

  constructor(script: Script, layers: OptionLayers) {
    this.replay = new MomentReplay(script, layers);
  }

  aim(index: number, target: StopTarget): void {
    this.wanted = { index, target };
  }

  /** Takes a callback because the next stop spoils a recording: nothing may come between finding and reading it. */
  async visit<Value>(
    index: number,
    read: (collection: TracedCollection) => Value | Promise<Value>,
  ): Promise<Reply<Value>> {
    const { wanted } = this;
    if (wanted?.index !== index) return { status: 'superseded' };
    const found = await (wanted.found ??= runSliced(this.find(wanted.target), () => this.wanted === wanted));
    return found && this.wanted === wanted
      ? { status: 'ok', value: await read(found) }
      : { status: 'superseded' };
  }

  close(): void {
    this.wanted = undefined;
  }

  private *find(target: StopTarget): Sliced<TracedCollection> {
    const { recording, changes } = yield* this.replay.visit(target);
    return target.collects ? new TracedCollection(recording) : new StoppedHeap(recording, changes);
  }
}
