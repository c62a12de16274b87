import type { Restore } from '../../heap/checkpoint';
import type { OptionLayers } from '../run/options';
import { prepare } from '../run/prepare';
import type { Script } from '../run/report';
import { Session } from '../run/session';
import { Checkpoints, type Checkpoint } from '../run/checkpoints';
import { CollectionRecording } from './recording';

interface CollectionStart extends Checkpoint {
  /** The collection that is about to start; -1 for the start of the run. */
  readonly index: number;
  readonly restore: Restore;
}

const CHECKPOINT_BUDGET = 128 * 2 ** 20;

/** A second run of a script, which can go to the start of any of its collections. */
export class Replay {
  private readonly session: Session | undefined;
  private readonly checkpoints: Checkpoints<CollectionStart> | undefined;
  private recording: CollectionRecording | undefined;

  constructor(script: Script, layers: OptionLayers = {}) {
    const prepared = prepare(script, layers);
    this.session =
      prepared.unit &&
      new Session({ ...prepared, options: { ...prepared.options, findings: true } }, () => undefined);
    this.checkpoints = this.session && new Checkpoints(checkpointOf(this.session), CHECKPOINT_BUDGET);
  }

  /**
   * Works towards a collection for about this many steps; undefined means call again. The recording is valid
   * until the next seek to another collection. Throws `RangeError` if the run has no such collection.
   */
  seek(index: number, steps = Infinity): CollectionRecording | undefined {
    const { session, checkpoints } = this;
    if (this.recording?.record.index === index) return this.recording;
    this.recording = undefined;
    if (!session || !checkpoints || !Number.isInteger(index) || index < 0) throw noSuchCollection(index);

    const position = session.pending?.index ?? session.collectionCount - 0.5;
    const nearest = checkpoints.last((checkpoint) => checkpoint.index <= index);
    if (index < position || nearest.index > position) nearest.restore();

    const until = session.vm.steps + steps;
    while (session.pending?.index !== index) {
      if (session.finished) throw noSuchCollection(index);
      if (session.vm.steps >= until) return undefined;
      if (session.pending) {
        if (checkpoints.isDue(session.vm.steps, session.checkpointBytes))
          checkpoints.add(checkpointOf(session));
        session.collect();
      } else {
        session.runScript(until - session.vm.steps);
      }
    }
    return (this.recording = new CollectionRecording(session));
  }
}

function checkpointOf(session: Session): CollectionStart {
  const index = session.pending?.index ?? -1;
  return { index, steps: session.vm.steps, bytes: session.checkpointBytes, restore: session.checkpoint() };
}

function noSuchCollection(index: number): RangeError {
  return new RangeError(`The run has no collection ${index + 1}.`);
}
