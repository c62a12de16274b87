import type { FunctionComponent } from 'preact';
import type { Store } from '../store/store';
import { GraphView } from '../views/graph/graph-view';
import { InspectorView } from '../views/inspector/inspector-view';
import { MemoryView } from '../views/memory/memory-view';
import { NarrationView } from '../views/narration/narration-view';
import { TimelineView } from '../views/timeline/timeline-view';
import { SummaryView } from '../views/summary/summary-view';

/**
 * `stage` is the big picture and `details` is beside or below it; each shows one view at a time, with tabs.
 * Every `header` view is shown above them, and every `footer` view right below the stage.
 */
export type ViewSlot = 'header' | 'stage' | 'details' | 'footer';

export interface View {
  readonly title: string;
  readonly slot: ViewSlot;
  readonly component: FunctionComponent<{ store: Store }>;
  /** Absent for a view that needs only the object graph. */
  readonly suits?: (store: Store) => boolean;
}

const hasScript = (store: Store): boolean => !store.isBareGraph.value;
const hasCollections = (store: Store): boolean => hasScript(store) && !store.stop.value;

const VIEWS: readonly View[] = [
  { title: 'Timeline', slot: 'header', component: TimelineView, suits: hasCollections },
  { title: 'Graph', slot: 'stage', component: GraphView },
  { title: 'Memory', slot: 'stage', component: MemoryView, suits: hasScript },
  { title: 'Summary', slot: 'details', component: SummaryView },
  { title: 'Inspector', slot: 'details', component: InspectorView },
  { title: 'Narration', slot: 'footer', component: NarrationView, suits: hasScript },
];

/** Leaves out those that the source on show has nothing for. */
export function viewsIn(store: Store, slot: ViewSlot): View[] {
  return VIEWS.filter((view) => view.slot === slot && (view.suits?.(store) ?? true));
}
