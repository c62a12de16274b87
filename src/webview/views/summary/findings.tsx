import { batch, useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ListedFinding } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { Icon } from '../../widgets/icon';
import { WithCode } from '../../widgets/with-code';
import { formatCount } from '../../../text';
import { LineLink, Note, Pager, Section } from '../inspector/parts';

const ICONS = { error: 'error', warning: 'warning', information: 'info' };

export function Findings({ store }: { store: Store }): VNode {
  const from = useSignal(0);
  const count = useComputed(() => store.run.value?.findingCount);
  const runId = useComputed(() => store.run.value?.id).value;
  const status = useComputed(() => store.run.value?.status).value;
  const page = useResource<'findings'>(store, () =>
    count.value ? { name: 'findings', params: { from: from.value } } : undefined,
  ).latest.value?.value;
  useEffect(() => void (from.value = 0), [runId]);

  if (!count.value) {
    const unfinished =
      status === 'running' ? 'They come when the run is over.' : 'None: the run did not end.';
    return (
      <Section title="Findings" tools={<Note>{count.value === 0 ? 'None' : unfinished}</Note>}>
        {null}
      </Section>
    );
  }
  const pager = page && (
    <Pager noun="findings" page={page} from={from.value} onTurn={(to) => (from.value = to)} />
  );
  return (
    <Section title="Findings" tools={pager}>
      <ul class="detail-list">
        {page?.items.map((finding, index) => (
          <FindingItem key={index} store={store} finding={finding} />
        ))}
      </ul>
      {page && count.value > page.total && (
        <Note>
          These are the {page.total} gravest of {formatCount(count.value)}.
        </Note>
      )}
    </Section>
  );
}

function FindingItem({ store, finding }: { store: Store; finding: ListedFinding }): VNode {
  const { code, severity, message, location, evidence } = finding;
  const selected = store.selection.value.ids;
  const isChosen =
    evidence !== undefined &&
    evidence.collection === store.collection.value &&
    selected.length > 0 &&
    selected.length === evidence.ids.length &&
    evidence.ids.every((id) => selected.includes(id));

  function choose(): void {
    if (!evidence) return store.execute({ type: 'reveal', location });
    batch(() => {
      store.playing.value = false;
      store.goToCollection(evidence.collection);
      store.highlight({ ids: evidence.ids, pathIds: evidence.pathIds });
    });
  }

  return (
    <li class="summary-finding" data-severity={severity} data-chosen={isChosen}>
      <button
        class="summary-choice"
        title={evidence ? 'Show its objects' : 'Show its line'}
        aria-pressed={evidence && isChosen}
        onClick={choose}
      >
        <span role="img" aria-label={severity}>
          <Icon name={ICONS[severity]} />
        </span>
        <span>
          <WithCode text={message} />
        </span>
      </button>
      <div class="summary-aside">
        {code} · {evidence && `collection ${formatCount(evidence.collection + 1)} · `}
        <LineLink store={store} location={location} />
      </div>
    </li>
  );
}
