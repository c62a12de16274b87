import { toggleDetails } from '../../shell/details-layout';
import type { Store } from '../../store/store';
import { openComparison } from '../collectors/collector-bar';
import { isKeyHelpOpen } from './key-help';

type Shortcuts = Partial<Record<string, (store: Store) => void>>;

const GRAPH_SHORTCUTS: Shortcuts = {
  d: toggleDetails,
  '?': () => (isKeyHelpOpen.value = true),
  Escape: (store) => store.select([]),
};

const RUN_SHORTCUTS: Shortcuts = {
  ...GRAPH_SHORTCUTS,
  ' ': (store) => store.togglePlaying(),
  k: (store) => store.togglePlaying(),
  ArrowRight: (store) => store.stepForward(),
  ArrowLeft: (store) => store.stepBack(),
  n: (store) => store.nextPhase(),
  Home: (store) => store.goToStep(0),
  End: (store) => store.goToStep(store.steps.value.length - 1),
  PageUp: (store) => store.goToCollection(store.position.value.collection - 1),
  PageDown: (store) => store.goToCollection(store.position.value.collection + 1),
  ',': (store) => store.changeSpeed(-1),
  '.': (store) => store.changeSpeed(1),
  l: (store) => {
    const location = store.stop.value?.location ?? store.playback.current.value?.record.location;
    if (location) store.execute({ type: 'reveal', location });
  },
  r: (store) => store.execute({ type: 'run' }),
  c: openComparison,
};

/** A view keeps a key for itself by calling `preventDefault` on it. */
export function listenForShortcuts(store: Store): void {
  document.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (store.comparison.value?.isOpen) {
      if (event.key === 'Escape') store.showComparison(false);
      return;
    }
    const shortcuts = store.isBareGraph.value ? GRAPH_SHORTCUTS : RUN_SHORTCUTS;
    const perform = shortcuts[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!perform || store.collection.value === undefined || belongsToControl(event)) return;
    event.preventDefault();
    perform(store);
  });
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog[open]')) return true;
  return target.matches(
    key === ' ' ? 'button, select, summary, input:not([type=range])' : 'select, input:not([type=range])',
  );
}
