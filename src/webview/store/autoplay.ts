import { computed, effect } from '@preact/signals';
import type { Store } from './store';

/** At normal speed: time to read a sentence, unless the collection would then take much over half a minute. */
const SLOWEST_STEP_MS = 1100;
const FASTEST_STEP_MS = 120;
const COLLECTION_MS = 30_000;
const PAUSE_BETWEEN_COLLECTIONS_MS = 3500;

/** While the store is playing, moves it on a step at a time. It waits for views that are still loading. */
export function autoplay(store: Store): void {
  const speed = computed(() => store.preferences.value.speed);
  const isLoading = computed(() => store.pending.value > 0);

  effect(() => {
    if (!store.playing.value || isLoading.value || !store.step.value) return;
    if (store.isAtEnd.value) {
      if (!store.mayGrow.value) store.playing.value = false;
      return;
    }
    const pace = Math.min(
      SLOWEST_STEP_MS,
      Math.max(FASTEST_STEP_MS, COLLECTION_MS / store.steps.value.length),
    );
    const delay = store.isAtLastStep.value ? PAUSE_BETWEEN_COLLECTIONS_MS : pace;
    const timer = setTimeout(() => store.advance(), delay / speed.value);
    return () => clearTimeout(timer);
  });
}
