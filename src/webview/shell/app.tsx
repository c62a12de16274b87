import type { VNode } from 'preact';
import type { Store } from '../store/store';
import { Controls } from '../views/controls/controls';
import { StatusBanner, StatusPage } from '../views/status/status';
import './app.css';
import { TabbedSlot } from './tabbed-slot';
import { type Slot, VIEWS } from './views';

export function App({ store }: { store: Store }): VNode {
  const collection = store.collection.value;
  return (
    <main
      id="app"
      data-phase={store.phase.value}
      data-status={store.run.value?.status ?? 'empty'}
      data-collection={collection}
      aria-busy={store.pending.value > 0}
    >
      {collection === undefined ? <StatusPage store={store} /> : <Workbench store={store} />}
    </main>
  );
}

function Workbench({ store }: { store: Store }): VNode {
  const stacked = (slot: Slot): VNode[] =>
    VIEWS.filter((view) => view.slot === slot).map((view) => (
      <section key={view.title} aria-label={view.title}>
        <view.component store={store} />
      </section>
    ));
  return (
    <>
      <Controls store={store} />
      <StatusBanner store={store} />
      {stacked('header')}
      <div class="slots">
        <TabbedSlot store={store} slot="stage" />
        <TabbedSlot store={store} slot="details" />
      </div>
      {stacked('footer')}
    </>
  );
}
