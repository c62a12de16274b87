import { type Signal, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ObjectName, Page } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { useBackgroundResource } from './background-resource';
import { LineLink, Note, Pager, Section } from './parts';

interface ListProps {
  readonly store: Store;
  readonly id: number;
  readonly follow: (id: number) => void;
}

/** A backing store that a root holds has no id, and so cannot be selected. */
export function ObjectLink({ id, name, follow }: ObjectName & Pick<ListProps, 'follow'>): VNode {
  if (id === 0) return <span>{name}</span>;
  return (
    <button class="link-button inspector-link" onClick={() => follow(id)}>
      {name}
    </button>
  );
}

export function Fields({ store, id, follow }: ListProps): VNode {
  const from = useSignal(0);
  const answer = useBackgroundResource<'fields'>(store, (collection) => ({
    name: 'fields',
    params: { collection, id, from: from.value },
  })).latest.value;
  const page = answer?.value;
  return (
    <Section title="Fields" tools={usePager('fields', page, from)}>
      {page?.total === 0 && <Note>It has none.</Note>}
      <ul class="detail-list inspector-fields" aria-busy={answer?.params.from !== from.value}>
        {page?.items.map(({ name, text, target, weak }, index) => (
          <li key={index} class="inspector-reference">
            <span class="detail-code">{name}:</span>{' '}
            {target === undefined ? (
              <span class="detail-code">{text}</span>
            ) : (
              <ObjectLink id={target} name={text} follow={follow} />
            )}
            {weak && <Tag text="weak" />}
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function Referrers({ store, id, follow }: ListProps): VNode {
  const from = useSignal(0);
  const answer = useBackgroundResource<'referrers'>(store, (collection) => ({
    name: 'referrers',
    params: { collection, id, from: from.value },
  })).latest.value;
  const page = answer?.value;
  return (
    <Section title="Who points here" tools={usePager('references', page, from)}>
      {page?.total === 0 && <Note>Nothing does.</Note>}
      <ul class="detail-list inspector-referrers" aria-busy={answer?.params.from !== from.value}>
        {page?.items.map(({ holder, name, weak, dead, storedAt }, index) => (
          <li key={index} class="inspector-row">
            <span class="inspector-reference">
              <span class="detail-code">{name}</span>
              {holder ? (
                <>
                  {' in '}
                  <ObjectLink {...holder} follow={follow} />
                </>
              ) : (
                <Tag text="root" />
              )}
              {weak && <Tag text="weak" />}
              {dead && <Tag text="garbage" />}
            </span>
            {storedAt && <LineLink store={store} location={storedAt} />}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function usePager(noun: string, page: Page<unknown> | undefined, from: Signal<number>): VNode | undefined {
  // The list may be shorter in another collection.
  useEffect(() => {
    if (page && from.peek() >= page.total) from.value = 0;
  }, [page]);
  return page && <Pager noun={noun} page={page} from={from.value} onTurn={(to) => (from.value = to)} />;
}

function Tag({ text }: { text: 'root' | 'weak' | 'garbage' }): VNode {
  return (
    <>
      {' '}
      <span class={`inspector-tag inspector-tag-${text}`}>{text}</span>
    </>
  );
}
