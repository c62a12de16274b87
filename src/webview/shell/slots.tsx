import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import type { Store } from '../store/store';
import { KeyHelp } from '../views/controls/key-help';
import { CursorNote } from '../views/status/cursor-note';
import { IconButton } from '../widgets/buttons';
import { areDetailsOpen, detailsShare, isWide, resizeDetails, toggleDetails } from './details-layout';
import { Sash } from './sash';
import { Tabs } from './tabs';
import { type View, viewsIn } from './views';

export function StackedSlot({ store, slot }: { store: Store; slot: 'header' | 'footer' }): VNode {
  return (
    <>
      {viewsIn(store, slot).map((view) => (
        <section key={view.title} aria-label={view.title}>
          <view.component store={store} />
        </section>
      ))}
    </>
  );
}

export function Stage({ store }: { store: Store }): VNode {
  const front = useFront(store, 'stage');
  return (
    <div class="slot slot-stage">
      <div class="slot-bar">
        <Tabs
          label="Pictures"
          views={viewsIn(store, 'stage')}
          front={front}
          onChoose={({ title }) => store.prefer({ stageTab: title })}
        />
        <CursorNote store={store} />
        <KeyHelp store={store} />
      </div>
      <FrontView store={store} view={front} />
    </div>
  );
}

/** Collapsed, it is a strip of tabs along the bottom. */
export function Details({ store }: { store: Store }): VNode {
  const front = useFront(store, 'details');
  const isOpen = useComputed(() => areDetailsOpen(store)).value;
  const share = useComputed(() => detailsShare(store)).value;
  const views = viewsIn(store, 'details');
  const isBeside = isOpen && isWide.value;
  return (
    <div
      class="slot slot-details"
      data-beside={isBeside}
      style={{ flexBasis: isOpen ? `${share}%` : 'auto' }}
    >
      {isOpen && <Sash isUpright={isBeside} share={share} onResize={(to) => resizeDetails(store, to)} />}
      <div class="slot-bar">
        <Tabs
          label="Details"
          views={views}
          front={isOpen ? front : undefined}
          onChoose={({ title }) => store.prefer({ detailsTab: title, detailsOpen: true })}
        />
        <IconButton
          icon={isOpen ? 'close' : 'chevron-up'}
          label={isOpen ? 'Hide the details' : 'Show the details'}
          shortcut="D"
          onClick={() => toggleDetails(store)}
        />
      </div>
      {isOpen && <FrontView store={store} view={front} />}
    </div>
  );
}

function useFront(store: Store, slot: 'stage' | 'details'): View {
  const chosen = useComputed(() => store.preferences.value[`${slot}Tab`]).value;
  const views = viewsIn(store, slot);
  return views.find(({ title }) => title === chosen) ?? views[0];
}

/** Only the view in front is mounted, so the others ask the host for nothing. */
function FrontView({ store, view }: { store: Store; view: View }): VNode {
  return (
    <section key={view.title} class="slot-view" role="tabpanel" aria-label={view.title} tabIndex={0}>
      <view.component store={store} />
    </section>
  );
}
