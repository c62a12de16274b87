import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import type { Store } from '../store/store';
import { VIEWS } from './views';

const ARROW_OFFSETS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Only the view in front is mounted, so the others ask the host for nothing. One view needs no tabs. */
export function TabbedSlot({ store, slot }: { store: Store; slot: 'stage' | 'details' }): VNode | null {
  const chosen = useComputed(() => store.preferences.value[`${slot}Tab`]).value;
  const views = VIEWS.filter((view) => view.slot === slot);
  if (views.length === 0) return null;
  const front = views.find(({ title }) => title === chosen) ?? views[0];
  const hasTabs = views.length > 1;

  function moveWithArrows(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const offset = ARROW_OFFSETS[event.key];
    if (offset === undefined) return;
    event.preventDefault();
    const index = (views.indexOf(front) + offset + views.length) % views.length;
    store.prefer({ [`${slot}Tab`]: views[index].title });
    event.currentTarget.querySelectorAll('button')[index].focus();
  }

  return (
    <div class={`slot slot-${slot}`}>
      {hasTabs && (
        <div class="slot-tabs" role="tablist" onKeyDown={moveWithArrows}>
          {views.map((view) => (
            <button
              key={view.title}
              role="tab"
              aria-selected={view === front}
              tabIndex={view === front ? 0 : -1}
              onClick={() => store.prefer({ [`${slot}Tab`]: view.title })}
            >
              {view.title}
            </button>
          ))}
        </div>
      )}
      <section class="slot-view" role={hasTabs ? 'tabpanel' : undefined} aria-label={front.title}>
        <front.component key={front.title} store={store} />
      </section>
    </div>
  );
}
