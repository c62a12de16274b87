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

/** Counting has no colours, so it has states of its own for these two. */
export interface StartingStates {
  /** Nothing has happened to the object yet. */
  readonly untouched: 'white' | 'counted';
  /** It is on the worklist. */
  readonly waiting: 'grey' | 'zero';
}

export function stateAt(
  { untouched, waiting }: StartingStates,
  fate: Fate,
  now: EventTime,
  traits: Traits = {},
): ObjectState {
  if (traits.isPassedOver) return 'old';
  if (hasHappened(fate.freed, now)) return 'freed';
  if (hasHappened(fate.kept, now)) return 'kept';
  if (hasHappened(fate.scanned, now)) return 'black';
  if (hasHappened(fate.reached, now)) return waiting;
  return traits.isLeaked ? 'leaked' : untouched;
}

export function countAt(tally: readonly (readonly [EventTime, number])[], now: EventTime): number {
  return tally.findLast(([time]) => time <= now)?.[1] ?? 0;
}
