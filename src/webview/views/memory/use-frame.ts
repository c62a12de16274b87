import { effect, type ReadonlySignal, useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { MemoryFrame, Position } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import type { Grid } from './grid';

/**
 * The last frame to arrive, with the grid that it was made for. One request is out at a time and the newest
 * wish goes next, so dragging the scrubber over a big heap leaves no queue of moments already passed.
 */
export function useFrame(
  store: Store,
  grid: ReadonlySignal<Grid | undefined>,
): ReadonlySignal<{ grid: Grid; frame: MemoryFrame } | undefined> {
  const shown = useSignal<{ grid: Grid; frame: MemoryFrame }>();
  const asked = useSignal<{ grid: Grid; position: Position }>();
  const memory = useResource<'memory'>(store, () => {
    if (!asked.value || asked.value.position.collection !== store.collection.value) return undefined;
    return { name: 'memory', params: { ...asked.value.position, range: asked.value.grid.range } };
  });

  function update(): void {
    const [last, frame] = [asked.value, memory.current.value];
    if (store.failure.value !== undefined || !memory.latest.value) shown.value = undefined;
    else if (frame && last && (frame !== shown.peek()?.frame || last.grid !== shown.peek()?.grid)) {
      shown.value = { grid: last.grid, frame };
    }

    const [position, wanted] = [store.position.value, grid.value];
    const isWaiting = !frame && store.pending.value > 0 && last?.position.collection === position.collection;
    if (wanted && !isWaiting && (position !== last?.position || wanted !== last.grid)) {
      asked.value = { grid: wanted, position };
    }
  }
  // Not useSignalEffect, which waits for a frame, in which the page would seem to have nothing left to load.
  useLayoutEffect(() => effect(update), []);
  return shown;
}
