import { Replay } from '../../gc/execution/replay';
import type { OptionLayers, Script } from '../../gc/execution/run';
import type { ObjectGraph } from '../../graph';
import type { Sliced } from '../slices';
import type { HeapSeries } from '../summary/summariser';
import { STEPS_PER_SLICE } from './collection-seeker';

/** Finds the heap of any collection by a replay of its own, which leaves the collection on show where it is. */
export class EarlierHeaps implements HeapSeries {
  private replay: Replay | undefined;

  constructor(
    private readonly script: Script,
    private readonly layers: OptionLayers,
  ) {}

  *graphAt(index: number): Sliced<ObjectGraph> {
    this.replay ??= new Replay(this.script, this.layers);
    for (;;) {
      const recording = this.replay.seek(index, STEPS_PER_SLICE);
      yield;
      if (recording) return recording.graph;
    }
  }
}
