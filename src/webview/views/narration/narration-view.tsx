import type { VNode } from 'preact';
import type { Step } from '../../../extension/panel/messages';
import { STATE_LOOKS } from '../../object-state';
import type { Store } from '../../store/store';
import { Icon } from '../../widgets/icon';
import { ChangesView } from '../stop/changes-view';
import './narration.css';
import { Outcome } from './outcome';

/** The current step in words, beside the worklist and the counts so far; at the end, what it all came to. */
export function NarrationView({ store }: { store: Store }): VNode {
  const stop = store.stop.value;
  if (stop?.kind === 'script') return <ChangesView store={store} stop={stop} />;
  const step = store.step.value;
  const record = step?.phase === 'done' ? store.shownPlayback.value?.record : undefined;
  const waiting = store.failure.value === undefined ? 'Replaying the script up to this collection…' : '';
  return (
    <div class="narration">
      <p class="narration-sentence" role="status" aria-live="polite" data-waiting={!step}>
        {step?.sentence ?? waiting}
      </p>
      {record ? (
        <Outcome record={record} />
      ) : (
        <div class="narration-facts">
          <Worklist store={store} step={step} />
          <Count state="marked" count={step?.marked ?? 0} />
          <Count state="freed" count={step?.freed ?? 0} />
        </div>
      )}
    </div>
  );
}

function Worklist({ store, step }: { store: Store; step: Step | undefined }): VNode {
  const size = step?.worklistSize ?? 0;
  return (
    <div class="worklist" role="group" aria-label="Worklist">
      <span class="worklist-title" title="Reached but not yet marked. The first is next.">
        Worklist <b>{size.toLocaleString('en-US')}</b>
      </span>
      <div class="worklist-items">
        {step?.worklist.map(({ id, name }) => (
          <button key={id} data-id={id} title={name} onClick={() => store.select([id])}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}

function Count({ state, count }: { state: 'marked' | 'freed'; count: number }): VNode {
  return (
    <span class="narration-count" data-state={state}>
      <Icon name={STATE_LOOKS[state].icon} />
      <b>{count.toLocaleString('en-US')}</b> {state}
    </span>
  );
}
