import { NO_ADDRESS, type Site } from '../../heap/values';
import { originOf, type SlotLink } from '../arena/slot-links';
import { entryCount } from '../leaks/collections';
import type { TrackedMachine } from '../tracked-machine';
import { Sign, type WitnessSample } from '../trail';

/** Notes the run of `store` that made an object linger. The links lead to the object, from the guilty one on. */
export function offerWitness(
  { vm, provenance }: TrackedMachine,
  sample: WitnessSample,
  store: Site,
  [guilty, next]: readonly (SlotLink | undefined)[],
  period: number,
): void {
  // A collection that is younger than its entry may be a copy, and then an earlier run put the entry in.
  const copied = [guilty, next].find(
    (link) =>
      link !== undefined &&
      link.owner !== NO_ADDRESS &&
      provenance.timeOf(link.owner) > provenance.timeOf(link.target) &&
      entryCount(vm, link.owner) > 0,
  );
  if (copied) sample.offer(Sign.Entry, provenance.timeOf(copied.target), period);
  const origin = guilty && originOf(vm, guilty);
  if (origin?.site === store) sample.offer(Sign.Store, origin.time, period, copied !== undefined);
}
