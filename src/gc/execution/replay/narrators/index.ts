import type { CollectorName } from '../../run/options';
import type { TracedCollection } from '../traced-collection';
import { ConservativeNarrator } from './conservative';
import { CopyingNarrator } from './copying';
import { GenerationalNarrator } from './generational';
import { IncrementalNarrator } from './incremental';
import { CompactNarrator } from './mark-compact';
import { RecursiveNarrator } from './mark-sweep-recursive';
import { Narrator } from './narrator';
import { RefCountNarrator } from './refcount';

const NARRATORS: Readonly<Record<CollectorName, typeof Narrator>> = {
  'mark-sweep': Narrator,
  'mark-sweep-recursive': RecursiveNarrator,
  conservative: ConservativeNarrator,
  refcount: RefCountNarrator,
  incremental: IncrementalNarrator,
  'mark-compact': CompactNarrator,
  copying: CopyingNarrator,
  generational: GenerationalNarrator,
};

export function narratorOf(collection: TracedCollection): Narrator {
  return new NARRATORS[collection.recording.collector](collection);
}
