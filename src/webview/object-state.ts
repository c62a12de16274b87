import type { EventTime, Fate, Standing } from '../extension/panel/messages';

export type ObjectState = 'unreached' | 'worklist' | 'marked' | 'kept' | 'freed';

/** Each state has an icon as well as a colour. */
export const STATE_LOOKS: Record<ObjectState, { readonly label: string; readonly icon: string }> = {
  unreached: { label: 'Unreached', icon: 'circle-large' },
  worklist: { label: 'On the worklist', icon: 'history' },
  marked: { label: 'Marked', icon: 'pass-filled' },
  kept: { label: 'Kept', icon: 'shield' },
  freed: { label: 'Freed', icon: 'trash' },
};

export const STANDING_LOOKS: Record<Standing, { readonly label: string; readonly icon: string }> = {
  allocated: { label: 'Allocated', icon: 'add' },
  changed: { label: 'Changed', icon: 'edit' },
  unreachable: { label: 'Made unreachable', icon: 'debug-disconnect' },
  live: { label: 'Reachable', icon: 'circle-small-filled' },
  garbage: { label: 'Garbage', icon: 'circle-slash' },
};

export const LOOKS = { ...STATE_LOOKS, ...STANDING_LOOKS };

export function hasHappened(event: EventTime | undefined, now: EventTime): boolean {
  return event !== undefined && event <= now;
}

export function stateAt(fate: Fate, now: EventTime): ObjectState {
  if (hasHappened(fate.freed, now)) return 'freed';
  if (hasHappened(fate.kept, now)) return 'kept';
  if (hasHappened(fate.marked, now)) return 'marked';
  return hasHappened(fate.reached, now) ? 'worklist' : 'unreached';
}
