import { checkpointFields, checkpointList, restoreAll, type Restore } from '../../heap/checkpoint';
import type { Site } from '../../heap/values';

/** When a timer is due. It is void once the timer has been cleared, or has been given a later turn. */
export interface Appointment {
  readonly due: number;
  readonly turn: number;
  readonly id: number;
}

export const DEFAULT_MAX_TIME = 60_000;
/** The default limit gives way to a script that is slow but finite: it holds only after this many callbacks. */
export const PATIENCE = { intervals: 1000, timers: 10_000 };

/** The event loop's bookkeeping. It is all numbers: the timers and jobs themselves are in the heap. */
export class Agenda {
  /** A binary heap, earliest first. */
  private readonly appointments: Appointment[] = [];
  /** Numbers timers and their turns. */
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

  constructor(private readonly maxTime: number | undefined) {}

  get size(): number {
    return this.appointments.length;
  }

  get first(): Appointment | undefined {
    return this.appointments.at(0);
  }

  isTooLate(due: number): boolean {
    if (this.maxTime !== undefined) return this.maxTime > 0 && due > this.maxTime;
    const isEndless = this.intervalsFired >= PATIENCE.intervals || this.timersFired >= PATIENCE.timers;
    return isEndless && due > DEFAULT_MAX_TIME;
  }

  add(appointment: Appointment): void {
    const heap = this.appointments;
    let at = heap.length;
    for (; at > 0 && order(appointment, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = appointment;
  }

  removeFirst(): void {
    const heap = this.appointments;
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

  keepOnly(stands: (appointment: Appointment) => boolean): void {
    for (const appointment of this.appointments.splice(0).filter(stands)) this.add(appointment);
  }

  checkpoint(): Restore {
    return restoreAll(
      checkpointList(this.appointments),
      checkpointFields<Agenda>(this, ['serial', 'referenced', 'timersFired', 'intervalsFired']),
      checkpointFields<Agenda>(this, ['hasCollected', 'isClosed', 'isEnding', 'mainWaitsAt', 'overtimeAt']),
    );
  }
}

function order(a: Appointment, b: Appointment): number {
  return a.due - b.due || a.turn - b.turn;
}
