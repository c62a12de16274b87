import { signal } from '@preact/signals';
import type { Store } from '../store/store';

/** Percentages of the room that the details and the stage divide between them. */
export const MIN_SHARE = 15;
export const MAX_SHARE = 70;
const DEFAULT_SHARE = 34;

const wideEnough = matchMedia('(min-width: 860px)');
/** Whether the details fit beside the stage. Otherwise they go below it. */
export const isWide = signal(wideEnough.matches);
wideEnough.addEventListener('change', ({ matches }) => (isWide.value = matches));

/** Until the user opens or closes the details, they are open only if they fit beside the stage. */
export function areDetailsOpen(store: Store): boolean {
  return store.preferences.value.detailsOpen ?? isWide.value;
}

export function toggleDetails(store: Store): void {
  store.prefer({ detailsOpen: !areDetailsOpen(store) });
}

export function detailsShare(store: Store): number {
  return store.preferences.value[isWide.value ? 'detailsWidth' : 'detailsHeight'] ?? DEFAULT_SHARE;
}

export function resizeDetails(store: Store, share: number): void {
  const bounded = Math.min(MAX_SHARE, Math.max(MIN_SHARE, share));
  store.prefer(isWide.value ? { detailsWidth: bounded } : { detailsHeight: bounded });
}
