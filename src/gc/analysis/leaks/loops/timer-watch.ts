import { BoundField, Kind } from '../../../heap/layout';
import { toInt, toReference, type Address, type ObjectId, type Site } from '../../../heap/values';
import { Timer, TimerField, timerIs } from '../../../vm/event-loop/timers';
import { codeOf } from '../../../vm/objects/functions';
import { field } from '../../../vm/objects/objects';
import type { LoadedFunction } from '../../../vm/program/program';
import type { TrackedMachine } from '../../tracked-machine';
import { callsIn, Repetition } from './repetition';

/** Follows the intervals, and the timeouts that are set again once they have fired, whose callbacks are the user's. */
export class TimerWatch {
  /** By callback. Of several timers that have it at once, the first to fire is followed. */
  private readonly followed = new Map<LoadedFunction, { repetition: Repetition; timer: ObjectId }>();
  private running: Repetition | undefined = undefined;

  constructor(private readonly watched: TrackedMachine) {}

  get repetitions(): Repetition[] {
    return [...this.followed.values()].map(({ repetition }) => repetition).filter((each) => each.isRepeated);
  }

  fired(timer: Address): void {
    const { provenance } = this.watched;
    if (this.running) this.running.stoppedAt = provenance.clock;
    this.running = undefined;
    const callback = this.callbackOf(timer);
    if (!callback?.isUsers) return;
    const id = provenance.idOf(timer);
    const known = this.followed.get(callback);
    if (known && known.timer !== id && provenance.timeOf(timer) <= known.repetition.latest) return;
    const repetition = (this.running = known?.repetition ?? this.begin(timer, callback));
    repetition.repeat();
    this.followed.set(callback, { repetition, timer: id });
  }

  private begin(timer: Address, callback: LoadedFunction): Repetition {
    const { vm, usage } = this.watched;
    const site: Site = toInt(field(vm, toReference(timer), TimerField.Site));
    const isInterval = timerIs(vm, toReference(timer), Timer.Repeats);
    const setter = vm.program.functionAt(site);
    const own = callsIn(callback);
    // In `setTimeout(() => poll())`, the code that repeats is that of `poll`.
    const calls = isInterval || !setter || setter.isTopLevel ? own : [...own, ...callsIn(setter)];
    const repetition = new Repetition(
      this.watched,
      isInterval ? 'interval' : 'timeout',
      callback,
      callback.code,
      calls,
    );
    // A function that sets a timeout for itself has run once already.
    if (setter === callback)
      repetition.repeat(Math.min(...own.map((call) => usage.callTime(call) || Infinity)));
    return repetition;
  }

  private callbackOf(timer: Address): LoadedFunction | undefined {
    const { vm } = this.watched;
    let callback = field(vm, toReference(timer), TimerField.Callback);
    while (vm.heap.kindOfValue(callback) === Kind.Bound) callback = field(vm, callback, BoundField.Target);
    return vm.heap.kindOfValue(callback) === Kind.Closure ? codeOf(vm, callback) : undefined;
  }
}
