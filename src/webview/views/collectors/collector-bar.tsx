import type { VNode } from 'preact';
import type { CollectorName, RunState, Setup } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { TextButton } from '../../widgets/buttons';
import { Icon } from '../../widgets/icon';
import './collectors.css';

/** Figures that still hold are shown again, and not measured again. */
export function openComparison(store: Store): void {
  const known = store.comparison.value;
  if (known?.status === 'finished' && !known.isOutOfDate && known.file === store.run.value?.file)
    store.showComparison(true);
  else store.execute({ type: 'compare' });
}

export function runUnder(store: Store, name: CollectorName, own: CollectorName | undefined): void {
  store.execute({ type: 'useCollector', collector: name === own ? undefined : name });
}

/** Which collector the run has, and the ways to try another. It stays up from one run to the next. */
export function CollectorBar({ store, run: { setup, debug } }: { store: Store; run: RunState }): VNode {
  const isDebugging = debug !== undefined && debug.activity !== 'ended';
  return (
    <>
      <div class="collector-bar" role="group" aria-label="Collector">
        {setup && <Picker store={store} setup={setup} isFixed={isDebugging} />}
        <TextButton
          look="link"
          title="Run the script under every collector (C)"
          onClick={() => openComparison(store)}
        >
          <Icon name="graph" />
          Compare
        </TextButton>
      </div>
      {setup?.idleFault && (
        <div class="status-banner" data-tone="info" role="status">
          <Icon name="info" />
          <p>{setup.idleFault}</p>
        </div>
      )}
    </>
  );
}

function Picker({ store, setup, isFixed }: { store: Store; setup: Setup; isFixed: boolean }): VNode {
  const { collector, own, choices, fault, idleFault } = setup;
  const summary = choices.find(({ name }) => name === collector)?.summary;
  return (
    <>
      <select
        aria-label="Collector"
        title={
          isFixed
            ? `${summary} A debug session keeps the collector that it started with.`
            : 'Run again under another collector'
        }
        disabled={isFixed}
        value={collector}
        onChange={({ currentTarget }) => runUnder(store, choices[currentTarget.selectedIndex].name, own)}
      >
        {choices.map(({ name, summary }) => (
          <option key={name} value={name} title={summary}>
            {name === own && collector !== own ? `${name} (its own)` : name}
          </option>
        ))}
      </select>
      {fault && !idleFault && (
        <span class="collector-fault" title="This fault breaks the collector on purpose">
          <Icon name="bug" />
          {fault}
        </span>
      )}
      {collector !== own && !isFixed && (
        <TextButton
          look="link"
          title={`The script's directive or the settings ask for ${own}`}
          onClick={() => runUnder(store, own, own)}
        >
          <Icon name="discard" />
          Back to {own}
        </TextButton>
      )}
      <span class="collector-summary" title={isFixed ? undefined : summary}>
        {!isFixed && summary}
      </span>
    </>
  );
}
