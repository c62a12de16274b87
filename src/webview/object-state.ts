import type { EventTime, Fate, ObjectState, Standing, Traits } from '../view/protocol';

/** Each state has an icon as well as a colour. */
export interface Look {
  readonly label: string;
  readonly icon: string;
}

export const STANDING_LOOKS: Record<Standing, Look> = {
  allocated: { label: 'Allocated', icon: 'add' },
  changed: { label: 'Changed', icon: 'edit' },
  unreachable: { label: 'Made unreachable', icon: 'debug-disconnect' },
  live: { label: 'Reachable', icon: 'circle-small-filled' },
  garbage: { label: 'Garbage', icon: 'circle-slash' },
};

export function hasHappened(event: EventTime | undefined, now: EventTime): boolean {
  return event !== undefined && event <= now;
}

export function stateAt(fate: Fate, now: EventTime, traits: Traits = {}): ObjectState {
  if (traits.isPassedOver) return 'old';
  if (hasHappened(fate.freed, now)) return 'freed';
  if (hasHappened(fate.kept, now)) return 'kept';
  // A recursive call marks its object at once, and then stays open.
  if (hasHappened(fate.scanned, now)) return (traits.returned ?? 0) > now ? 'grey' : 'black';
  if (hasHappened(fate.reached, now)) return 'grey';
  return traits.isLeaked ? 'leaked' : 'white';
}

export function countAt(tally: readonly (readonly [EventTime, number])[], now: EventTime): number {
  return tally.findLast(([time]) => time <= now)?.[1] ?? 0;
}
