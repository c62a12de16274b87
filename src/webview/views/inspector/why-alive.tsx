import { Fragment, type VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Liveness } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { counted } from '../../../text';
import { LineLink, Note, Section } from './parts';
import { ObjectLink } from './references';

interface WhyAliveProps {
  readonly store: Store;
  readonly liveness: Liveness | undefined;
  readonly follow: (id: number) => void;
}

export function WhyAlive({ store, liveness, follow }: WhyAliveProps): VNode {
  if (!liveness?.alive) {
    const what = !liveness ? 'alive' : liveness.isSpared ? 'kept' : 'garbage';
    return (
      <Section title={`Why is this ${what}?`}>
        <div aria-busy={!liveness}>
          <Note>{liveness?.reason ?? 'Looking for a path from a root…'}</Note>
        </div>
      </Section>
    );
  }
  const { root, links, omitted } = liveness;
  return (
    <Section title="Why is this alive?">
      <Note>The shortest path starts at {root}.</Note>
      <ol class="detail-list inspector-path">
        {links.map(({ name, target, storedAt }, index) => (
          <Fragment key={index}>
            {omitted > 0 && index === links.length / 2 && (
              <li class="detail-note">… {counted(omitted, 'more link')} …</li>
            )}
            <li class="inspector-row">
              <span class="inspector-reference">
                <span class="detail-code">{name}</span> → <ObjectLink {...target} follow={follow} />
              </span>
              {storedAt && <LineLink store={store} location={storedAt} />}
            </li>
          </Fragment>
        ))}
      </ol>
    </Section>
  );
}

/** Has the graph highlight the path to a lone selected object. Several keep the path they came with. */
export function useHighlightedPath(store: Store, id: number, liveness: Liveness | undefined): void {
  const selection = store.selection.value;
  useEffect(() => {
    if (!liveness || store.selection.peek() !== selection) return;
    if (selection.ids.length !== 1 || selection.ids[0] !== id) return;
    const pathIds = liveness.alive ? liveness.links.map(({ target }) => target.id).filter(Boolean) : [];
    if (pathIds.join() !== (selection.pathIds ?? []).join())
      store.selection.value = { ...selection, pathIds };
  }, [liveness, selection]);
}
