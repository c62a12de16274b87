import type { Restore } from '../heap/checkpoint';
import { WORD_BYTES } from '../heap/values';
import type { OptionLayers } from './options';
import { prepare } from './prepare';
import { CollectionRecording } from './recording';
import type { Script } from './report';
import { Session } from './session';

interface Checkpoint {
  /** The collection that is about to start; -1 for the start of the run. */
  readonly index: number;
  readonly steps: number;
  readonly bytes: number;
  readonly restore: Restore;
}

const CHECKPOINT_BUDGET = 128 * 2 ** 20;
const FIRST_SPACING = 5_000_000;
/** A word of the arena is copied along with the two that say where and when it was written. */
const BYTES_PER_WORD = 3 * WORD_BYTES;

/** A second run of a script, which can go to the start of any of its collections. */
export class Replay {
  private readonly session: Session | undefined;
  private checkpoints: Checkpoint[] = [];
  /** Steps between checkpoints. It doubles whenever they outgrow their budget, and every other one is dropped. */
  private spacing = FIRST_SPACING;
  private recording: CollectionRecording | undefined;

  constructor(script: Script, layers: OptionLayers = {}) {
    const { unit, file, options } = prepare(script, layers);
    this.session = unit && new Session(unit, file, { ...options, findings: true }, () => undefined);
    if (this.session) this.checkpoints.push(checkpointOf(this.session));
  }

  /**
   * Works towards a collection for about this many steps; undefined means call again. The recording is valid
   * until the next seek to another collection. Throws `RangeError` if the run has no such collection.
   */
  seek(index: number, steps = Infinity): CollectionRecording | undefined {
    const { session } = this;
    if (this.recording?.record.index === index) return this.recording;
    this.recording = undefined;
    if (!session || !Number.isInteger(index) || index < 0) throw noSuchCollection(index);

    const position = session.pending?.index ?? session.collectionCount - 0.5;
    const nearest = this.checkpoints.findLast((checkpoint) => checkpoint.index <= index);
    if (nearest && (index < position || nearest.index > position)) nearest.restore();

    const until = session.vm.steps + steps;
    while (session.pending?.index !== index) {
      if (session.finished) throw noSuchCollection(index);
      if (session.vm.steps >= until) return undefined;
      if (session.pending) {
        this.keepCheckpoint(session);
        session.collect();
      } else {
        session.runScript(until - session.vm.steps);
      }
    }
    return (this.recording = new CollectionRecording(session));
  }

  private keepCheckpoint(session: Session): void {
    const last = this.checkpoints[this.checkpoints.length - 1];
    const size = sizeOf(session);
    // Copying must cost much less than the steps that it would save.
    const isWorthIt = session.vm.steps - last.steps >= Math.max(this.spacing, size);
    if (!isWorthIt || size > CHECKPOINT_BUDGET / 2) return;
    this.checkpoints.push(checkpointOf(session));
    while (
      this.checkpoints.length > 1 &&
      this.checkpoints.reduce((sum, { bytes }) => sum + bytes, 0) > CHECKPOINT_BUDGET
    ) {
      this.checkpoints = this.checkpoints.filter((_, i) => i % 2 === 0);
      this.spacing *= 2;
    }
  }
}

function sizeOf({ heap }: Session): number {
  return (heap.top + heap.bootTop - heap.limit + heap.stackTop - heap.stackStart) * BYTES_PER_WORD;
}

function checkpointOf(session: Session): Checkpoint {
  const index = session.pending?.index ?? -1;
  return { index, steps: session.vm.steps, bytes: sizeOf(session), restore: session.checkpoint() };
}

function noSuchCollection(index: number): RangeError {
  return new RangeError(`The run has no collection ${index + 1}.`);
}
