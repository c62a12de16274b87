import { Replay, TracedCollection } from '../../gc/execution/replay';
import type { OptionLayers, Script } from '../../gc/execution/run';
import type { Reply } from '../protocol';

/** About 10 ms of the script, after which newer requests get a hearing. */
export const STEPS_PER_SLICE = 2_000_000;

/** Drives one replay towards whichever collection was asked for last. */
export class CollectionSeeker {
  private readonly replay: Replay;
  private wanted: number | undefined;
  private current: TracedCollection | undefined;

  constructor(script: Script, layers: OptionLayers) {
    this.replay = new Replay(script, layers);
  }

  /** Takes a callback because the next seek spoils a recording: nothing may come between finding and reading it. */
  async visit<Value>(
    index: number,
    read: (collection: TracedCollection) => Value | Promise<Value>,
  ): Promise<Reply<Value>> {
    this.wanted = index;
    while (this.wanted === index) {
      if (this.current?.record.index !== index) {
        this.current = undefined;
        const recording = this.replay.seek(index, STEPS_PER_SLICE);
        if (recording) this.current = new TracedCollection(recording);
      }
      if (this.current) return { status: 'ok', value: await read(this.current) };
      await new Promise((resolve) => setTimeout(resolve));
    }
    return { status: 'superseded' };
  }

  close(): void {
    this.wanted = undefined;
  }
}
