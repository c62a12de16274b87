import type { CollectionRecord, CollectorDescriptor, ObjectState, Standing } from '../view/protocol';
import { type Look, STANDING_LOOKS, type StartingStates } from './object-state';

type Kind = CollectionRecord['kind'];

/** What the views call things under one collector, in one kind of pause. */
export interface Vocabulary extends StartingStates {
  readonly looks: Readonly<Record<ObjectState | Standing, Look>>;
  /** Those that can be seen, in the order that an object goes through them. */
  readonly states: readonly ObjectState[];
}

const LOOKS: Vocabulary['looks'] = {
  ...STANDING_LOOKS,
  white: { label: 'White', icon: 'circle-large' },
  grey: { label: 'Grey', icon: 'history' },
  black: { label: 'Black', icon: 'check' },
  counted: { label: 'Counted', icon: 'symbol-number' },
  zero: { label: 'Count is zero', icon: 'history' },
  kept: { label: 'Kept', icon: 'shield' },
  freed: { label: 'Freed', icon: 'trash' },
  old: { label: 'Old', icon: 'archive' },
  leaked: { label: 'Leaked', icon: 'warning' },
};

const MINOR_LOOKS = {
  white: { ...LOOKS.white, label: 'White: young' },
  kept: { label: 'Promoted', icon: 'arrow-circle-up' },
};

/** The states that a descriptor has words for. */
const TRACED = ['white', 'grey', 'black', 'kept', 'freed'] as const;

export function vocabularyOf(collector: CollectorDescriptor | undefined, kind: Kind | undefined): Vocabulary {
  const looks = { ...LOOKS };
  if (collector)
    for (const state of TRACED) looks[state] = { ...looks[state], label: collector.words[state].label };
  if (collector?.method === 'counting')
    return { looks, states: ['counted', 'zero', 'freed', 'leaked'], untouched: 'counted', waiting: 'zero' };
  const tracing: Vocabulary = { looks, states: TRACED, untouched: 'white', waiting: 'grey' };
  return kind === 'minor'
    ? { ...tracing, looks: { ...looks, ...MINOR_LOOKS }, states: ['old', ...TRACED] }
    : tracing;
}
