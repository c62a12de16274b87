import { useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Selection } from '../../../view/protocol';
import { stateAt } from '../../object-state';
import type { Store } from '../../store/store';
import { IconButton } from '../../widgets/buttons';
import { Icon } from '../../widgets/icon';
import { useBackgroundResource } from './background-resource';
import { Facts } from './facts';
import { formatCount } from '../../../text';
import './inspector.css';
import { Note } from './parts';
import { Fields, Referrers } from './references';
import { useHighlightedPath, WhyAlive } from './why-alive';

const ABSENCES = {
  unborn: 'It has not been made yet. Go to a later collection to see it.',
  freed: 'An earlier collection freed it. Go back to see it.',
};
const ABSENCES_AT_STOP = {
  unborn: 'It has not been made yet. Step forward to see it.',
  freed: 'The collector has freed it. Step back to see it.',
};

/** The way back from the object that links have led to. Selecting anything else ends it. */
interface Trail {
  readonly end: number;
  readonly earlier: readonly Selection[];
}

export function InspectorView({ store }: { store: Store }): VNode {
  const selection = store.selection.value;
  const trail = useSignal<Trail>();
  const top = useRef<HTMLDivElement>(null);
  const id = selection.ids.at(0);
  const earlier = trail.value?.end === id ? (trail.value?.earlier ?? []) : [];

  function go(to: Selection, wayBack: readonly Selection[]): void {
    trail.value = { end: to.ids[0], earlier: wayBack };
    store.highlight(to);
    // The link that had the focus is about to go.
    top.current?.focus();
  }

  function rotate(by: 1 | -1): void {
    const { ids } = selection;
    store.selection.value = { ...selection, ids: [...ids.slice(by), ...ids.slice(0, by)] };
  }

  // Coming to the front removes the summary, and with it whatever had the focus there.
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) top.current?.focus();
  }, []);

  if (id === undefined) {
    return (
      <div class="inspector inspector-empty">
        <Note>
          Select an object in the graph or the summary to see its fields, who points to it and why it is
          alive.
        </Note>
      </div>
    );
  }
  return (
    <div class="inspector">
      <div ref={top} class="inspector-top" tabIndex={-1} role="group" aria-label="Selected object">
        {earlier.length > 0 && (
          <IconButton
            icon="arrow-left"
            label="Back to the object before"
            onClick={() => go(earlier[earlier.length - 1], earlier.slice(0, -1))}
          />
        )}
        {selection.ids.length > 1 && (
          <div class="detail-pager">
            <span>One of {formatCount(selection.ids.length)} selected</span>
            <IconButton icon="chevron-left" label="Previous selected object" onClick={() => rotate(-1)} />
            <IconButton icon="chevron-right" label="Next selected object" onClick={() => rotate(1)} />
          </div>
        )}
      </div>
      <ObjectDetails
        key={id}
        store={store}
        id={id}
        follow={(next) => next !== id && go({ ids: [next] }, [...earlier, selection])}
      />
    </div>
  );
}

interface DetailsProps {
  readonly store: Store;
  readonly id: number;
  readonly follow: (id: number) => void;
}

function ObjectDetails({ store, id, follow }: DetailsProps): VNode {
  const inspected = useBackgroundResource<'inspect'>(store, (collection) => ({
    name: 'inspect',
    params: { collection, id, around: store.around.value },
  }));
  // Asked second, because in a big heap it takes far longer than the rest.
  const liveness = useBackgroundResource<'liveness'>(
    store,
    (collection) => inspected.current.value && { name: 'liveness', params: { collection, id } },
  );
  const state = useComputed(() => {
    const object = inspected.steady.value;
    if (!object || 'absent' in object) return undefined;
    return (
      object.standing ??
      stateAt(store.vocabulary.value, object.fate, store.position.value.time, object.traits)
    );
  }).value;
  useHighlightedPath(store, id, liveness.current.value);

  const object = inspected.steady.value;
  const { looks } = store.vocabulary.value;
  const isDebugging = store.stop.value !== undefined;
  if (!object) return <div class="inspector-empty" aria-busy="true" />;
  if ('absent' in object) {
    return (
      <div class="inspector-empty" role="status">
        <h2 class="inspector-name">
          Object #{id} does not exist {isDebugging ? 'at this stop' : 'in this collection'}
        </h2>
        <Note>{(isDebugging ? ABSENCES_AT_STOP : ABSENCES)[object.absent]}</Note>
      </div>
    );
  }
  return (
    <>
      <div class="inspector-title">
        <h2 class="inspector-name">{object.name}</h2>
        {state && (
          <span class="inspector-state" data-state={state}>
            <Icon name={looks[state].icon} />
            {looks[state].label}
          </span>
        )}
      </div>
      <Facts store={store} object={object} liveness={liveness.steady.value} />
      <WhyAlive store={store} liveness={liveness.steady.value} follow={follow} />
      <Fields store={store} id={id} follow={follow} />
      <Referrers store={store} id={id} follow={follow} />
    </>
  );
}
