import { buildPlayback } from '../replay/playback';
import type { CollectionRecording } from '../replay/recording';
import type { EventTime, Step } from '../replay/step';
import { TracedCollection } from '../replay/traced-collection';
import { WaitingList } from '../replay/waiting-list';

/** Where the debugger stops inside one collection: at the very steps that the heap view shows. */
export class CollectorStops {
  readonly collection: TracedCollection;

  constructor(readonly recording: CollectionRecording) {
    this.collection = new TracedCollection(recording);
  }

  /** The step that is under way at this time. */
  at(time: EventTime): Step {
    const steps = this.around(time);
    return steps.findLast((step) => step.time <= time) ?? steps[0];
  }

  next(time: EventTime): EventTime | undefined {
    return this.around(time).find((step) => step.time > time)?.time;
  }

  previous(time: EventTime): EventTime | undefined {
    return this.around(time).findLast((step) => step.time < time)?.time;
  }

  /** The start of the next phase. At time 0, the current phase is that of the first real step. */
  nextPhase(time: EventTime): EventTime | undefined {
    const steps = this.around(time);
    const { phase } = time === 0 ? (steps.at(1) ?? steps[0]) : this.at(time);
    return steps.find((step) => step.time > time && step.phase !== phase)?.time;
  }

  /** The first step after `time` that frees one of these objects. */
  freeing(ids: readonly number[], time: EventTime): EventTime | undefined {
    const { collection } = this;
    const times = ids.map((id) => collection.fate(collection.graph.nodeOfId(id)).freed ?? 0);
    const first = Math.min(...times.filter((freed) => freed > time));
    return first === Infinity ? undefined : this.around(first).find((step) => step.time >= first)?.time;
  }

  /** What this collector has for a worklist: its nodes, the next to be taken first. */
  worklist(time: EventTime): number[] {
    const waiting = new WaitingList(this.collection);
    for (let index = 0; index < time; index++) waiting.apply(this.recording.event(index));
    return waiting.head();
  }

  private around(time: EventTime): readonly Step[] {
    return buildPlayback(this.collection, time).steps;
  }
}
