import type { CollectionRecord, CollectorName, ObjectState, Standing } from '../view/protocol';
import { type Look, STANDING_LOOKS } from './object-state';

type Kind = CollectionRecord['kind'];

/** What the views call things under one collector, in one kind of pause. */
export interface Vocabulary {
  readonly looks: Readonly<Record<ObjectState | Standing, Look>>;
  /** Those that can be seen, in the order that an object goes through them. */
  readonly states: readonly ObjectState[];
  /** What the collector's `mark` events make of an object. Counting has none. */
  readonly marked?: string;
  readonly worklistMeaning: string;
}

const TRACING: Vocabulary = {
  looks: {
    ...STANDING_LOOKS,
    white: { label: 'Unreached', icon: 'circle-large' },
    grey: { label: 'On the worklist', icon: 'history' },
    black: { label: 'Marked', icon: 'pass-filled' },
    kept: { label: 'Kept', icon: 'shield' },
    freed: { label: 'Freed', icon: 'trash' },
    old: { label: 'Old', icon: 'archive' },
    leaked: { label: 'Leaked', icon: 'warning' },
  },
  states: ['white', 'grey', 'black', 'kept', 'freed'],
  marked: 'black',
  worklistMeaning: 'Reached but not yet marked. The first is next.',
};

function variant(looks: Partial<Record<ObjectState, Look>>, rest: Partial<Vocabulary> = {}): Vocabulary {
  return { ...TRACING, ...rest, looks: { ...TRACING.looks, ...looks } };
}

const COMPACTING = variant({ kept: { label: 'Compacted', icon: 'shield' } });

const MINOR = variant(
  {
    white: { label: 'Young', icon: 'circle-large' },
    kept: { label: 'Promoted', icon: 'arrow-circle-up' },
  },
  { states: ['old', ...TRACING.states] },
);

const VOCABULARIES: Readonly<Record<CollectorName, Vocabulary>> = {
  'mark-sweep': TRACING,
  'mark-sweep-recursive': variant(
    { grey: { label: 'On the call stack', icon: 'layers' } },
    { worklistMeaning: 'The calls of mark that are open. The first is the innermost.' },
  ),
  conservative: TRACING,
  refcount: variant(
    {
      white: { label: 'Counted', icon: 'symbol-number' },
      grey: { label: 'Count is zero', icon: 'history' },
    },
    {
      states: ['white', 'grey', 'freed', 'leaked'],
      marked: undefined,
      worklistMeaning: 'Nothing points to these any more. The first is freed next.',
    },
  ),
  incremental: variant(
    {
      white: { label: 'White', icon: 'circle-large' },
      grey: { label: 'Grey', icon: 'history' },
      black: { label: 'Black', icon: 'pass-filled' },
    },
    { marked: 'made black', worklistMeaning: 'Found but not yet scanned. The first is next.' },
  ),
  'mark-compact': COMPACTING,
  copying: variant(
    {
      white: { label: 'Not copied', icon: 'circle-large' },
      grey: { label: 'Copied', icon: 'copy' },
      black: { label: 'Scanned', icon: 'pass-filled' },
    },
    {
      marked: 'scanned',
      worklistMeaning: 'The copies between the scan and free pointers. The first is next.',
    },
  ),
  generational: COMPACTING,
};

export function vocabularyOf(collector: CollectorName = 'mark-sweep', kind: Kind = 'full'): Vocabulary {
  return kind === 'minor' ? MINOR : VOCABULARIES[collector];
}
