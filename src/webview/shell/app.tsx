import type { VNode } from 'preact';
import type { Store } from '../store/store';
import { CollectorBar } from '../views/collectors/collector-bar';
import { ComparisonView } from '../views/collectors/comparison-view';
import { Controls } from '../views/controls/controls';
import { StatusBanner, StatusPage } from '../views/status/status';
import './app.css';
import { Details, StackedSlot, Stage } from './slots';

export function App({ store }: { store: Store }): VNode {
  const collection = store.collection.value;
  const comparison = store.comparison.value;
  const run = store.run.value;
  return (
    <main
      id="app"
      data-phase={store.phase.value}
      data-status={run?.status}
      data-collection={collection}
      data-collector={store.collector.value?.name}
      data-stop={store.stop.value?.kind}
      aria-busy={store.pending.value > 0}
    >
      {comparison?.isOpen ? (
        <ComparisonView store={store} comparison={comparison} />
      ) : (
        <>
          {run && <CollectorBar store={store} run={run} />}
          {collection === undefined ? <StatusPage store={store} /> : <Workbench store={store} />}
        </>
      )}
    </main>
  );
}

function Workbench({ store }: { store: Store }): VNode {
  const source = store.source.value;
  return (
    <>
      {source?.kind === 'graph' ? <h1 class="source-name">{source.name}</h1> : <Controls store={store} />}
      <StatusBanner store={store} />
      <StackedSlot store={store} slot="header" />
      <div class="slots">
        <div class="slot-story">
          <Stage store={store} />
          <StackedSlot store={store} slot="footer" />
        </div>
        <Details store={store} />
      </div>
    </>
  );
}
