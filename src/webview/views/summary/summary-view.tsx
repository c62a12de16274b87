import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import type { Grouping, Query, ListedRetainer, SummaryOrder } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { useBackgroundResource } from '../inspector/background-resource';
import { counted, formatBytes } from '../../../text';
import { Note, Section } from '../inspector/parts';
import { Findings } from './findings';
import { GroupTable } from './group-table';
import './summary.css';

const GROUPINGS: readonly [Grouping, string][] = [
  ['line', 'By line'],
  ['type', 'By constructor'],
];

export function SummaryView({ store }: { store: Store }): VNode {
  const by = useComputed((): Grouping =>
    store.isBareGraph.value ? 'type' : (store.preferences.value.summaryBy ?? 'line'),
  );
  const order = useComputed((): SummaryOrder => store.preferences.value.summaryOrder ?? 'retained');
  const ask = (collection: number, awaitsChange: boolean): Query<'summary'> => ({
    name: 'summary',
    params: { collection, by: by.value, order: order.value, awaitsChange },
  });
  // The change may need a second replay, so the rest is shown without waiting for it.
  const quick = useBackgroundResource<'summary'>(store, (collection) => ask(collection, false));
  const full = useBackgroundResource<'summary'>(store, (collection) =>
    quick.current.value?.lacksChange ? ask(collection, true) : undefined,
  );
  const current = (quick.current.value && full.current.value) ?? quick.current.value;
  const summary = current ?? quick.latest.value?.value;
  const shown = quick.latest.value?.params;
  const isBareGraph = store.isBareGraph.value;
  const isOfCollection = !isBareGraph && !store.stop.value;
  // From stop to stop the figures just change, which blinks less than dimming them each time.
  const isOutdated = isOfCollection && shown?.collection !== store.collection.value;
  const number = (shown?.collection ?? 0) + 1;
  const ofRun = summary?.isWhatStays
    ? `Collection ${number} keeps`
    : `At collection ${number}, the roots keep`;
  const keeper = isOfCollection ? ofRun : 'The roots keep';

  const groupings = (
    <div class="summary-groupings">
      {GROUPINGS.map(([grouping, label]) => (
        <button
          key={grouping}
          aria-pressed={by.value === grouping}
          onClick={() => store.prefer({ summaryBy: grouping })}
        >
          {label}
        </button>
      ))}
    </div>
  );
  return (
    <div class="summary" data-outdated={isOutdated} aria-busy={!current || current.lacksChange}>
      {isOfCollection && <Findings store={store} />}
      <Section title="Live objects" tools={!isBareGraph && groupings}>
        <Note>
          {summary && !isOutdated
            ? `${keeper} ${counted(summary.objects, 'object')}, ${formatBytes(summary.bytes)}.`
            : 'Counting…'}
        </Note>
        {summary && shown && summary.rows.length > 0 && (
          <GroupTable store={store} summary={summary} by={shown.by} order={order.value} />
        )}
      </Section>
      {summary && summary.retainers.length > 0 && <Retainers store={store} retainers={summary.retainers} />}
    </div>
  );
}

function Retainers({ store, retainers }: { store: Store; retainers: readonly ListedRetainer[] }): VNode {
  return (
    <Section title="Biggest retainers">
      <ol class="detail-list summary-retainers">
        {retainers.map(({ id, name, path, objects, bytes }) => (
          <li key={id}>
            <button class="summary-choice summary-retainer" onClick={() => store.select([id])}>
              <span class="summary-cut">{name}</span>
              <span class="summary-figure">{formatBytes(bytes)}</span>
              <span class="summary-cut summary-aside detail-code" title={path}>
                {path}
              </span>
              <span class="summary-figure summary-aside">{objects > 0 && counted(objects, 'object')}</span>
            </button>
          </li>
        ))}
      </ol>
    </Section>
  );
}
