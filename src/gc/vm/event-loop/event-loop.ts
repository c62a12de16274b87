import { checkpointFields, checkpointList, restoreAll, type Restore } from '../../heap/checkpoint';
import type { Site } from '../../heap/values';

/** When a timer is due. The entry is stale once the timer has been cleared, or queued again with a later `turn`. */
export interface TimerEntry {
  readonly due: number;
  readonly turn: number;
  readonly id: number;
}

export const DEFAULT_MAX_TIME = 60_000;
/** The default time limit applies only after this many callbacks, so that a slow but finite script can end. */
export const MIN_CALLBACKS = { intervals: 1000, timers: 10_000 };

/** The event loop's bookkeeping. It is all numbers: the timers and jobs themselves are in the heap. */
export class EventLoop {
  /** A binary heap, earliest first. */
  private readonly timerQueue: TimerEntry[] = [];
  /** A counter that gives each timer its id, and each entry of the queue its `turn`. */
  serial = 0;
  /** The pending timers that keep the script running. */
  referenced = 0;
  timersFired = 0;
  intervalsFired = 0;
  /** Whether there has been a collection since the finalization registries were last looked through. */
  hasCollected = false;
  /** The loop has been started, or must not be. */
  isClosed = false;
  /** The listeners of `uncaughtException` or `exit` are running, so an exception now is the end. */
  isEnding = false;
  /** The `await` or `import` at which the script's own top level is waiting, or 0. */
  mainWaitsAt: Site = 0;
  /** Where the timer was set that would have fired after the time limit, or 0. */
  overtimeAt: Site = 0;

  /** `maxTime`: 0 for no limit. */
  constructor(public maxTime: number | undefined) {}

  get size(): number {
    return this.timerQueue.length;
  }

  get first(): TimerEntry | undefined {
    return this.timerQueue.at(0);
  }

  isTooLate(due: number): boolean {
    if (this.maxTime !== undefined) return this.maxTime > 0 && due > this.maxTime;
    const isEndless =
      this.intervalsFired >= MIN_CALLBACKS.intervals || this.timersFired >= MIN_CALLBACKS.timers;
    return isEndless && due > DEFAULT_MAX_TIME;
  }

  add(entry: TimerEntry): void {
    const heap = this.timerQueue;
    let at = heap.length;
    for (; at > 0 && order(entry, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  removeFirst(): void {
    const heap = this.timerQueue;
    const last = heap.pop();
    if (!last || heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
      if (order(last, heap[child]) < 0) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
  }

  keepOnly(stands: (entry: TimerEntry) => boolean): void {
    for (const entry of this.timerQueue.splice(0).filter(stands)) this.add(entry);
  }

  checkpoint(): Restore {
    return restoreAll(
      checkpointList(this.timerQueue),
      checkpointFields<EventLoop>(this, ['serial', 'referenced', 'timersFired', 'intervalsFired']),
      checkpointFields<EventLoop>(this, [
        'hasCollected',
        'isClosed',
        'isEnding',
        'mainWaitsAt',
        'overtimeAt',
        'maxTime',
      ]),
    );
  }
}

function order(a: TimerEntry, b: TimerEntry): number {
  return a.due - b.due || a.turn - b.turn;
}
