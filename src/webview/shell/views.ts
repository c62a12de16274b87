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
export type Slot = 'header' | 'stage' | 'details' | 'footer';

export interface View {
  readonly title: string;
  readonly slot: Slot;
  readonly component: FunctionComponent<{ store: Store }>;
}

export const VIEWS: readonly View[] = [
  { title: 'Timeline', slot: 'header', component: TimelineView },
  { title: 'Graph', slot: 'stage', component: GraphView },
  { title: 'Memory', slot: 'stage', component: MemoryView },
  { title: 'Summary', slot: 'details', component: SummaryView },
  { title: 'Inspector', slot: 'details', component: InspectorView },
  { title: 'Narration', slot: 'footer', component: NarrationView },
];
