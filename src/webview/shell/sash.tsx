import type { VNode } from 'preact';
import { MAX_SHARE, MIN_SHARE } from './details-layout';

const SHARE_PER_KEY = 5;

interface SashProps {
  readonly isUpright: boolean;
  readonly share: number;
  readonly onResize: (share: number) => void;
}

/** The edge between the stage and the details, moved by dragging or with the arrow keys. */
export function Sash({ isUpright, share, onResize }: SashProps): VNode {
  const sharesByKey: Partial<Record<string, number>> = {
    [isUpright ? 'ArrowLeft' : 'ArrowUp']: share + SHARE_PER_KEY,
    [isUpright ? 'ArrowRight' : 'ArrowDown']: share - SHARE_PER_KEY,
    Home: MIN_SHARE,
    End: MAX_SHARE,
  };

  function press(event: KeyboardEvent): void {
    const next = sharesByKey[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onResize(next);
  }

  function drag({ currentTarget, pointerId, x, y }: PointerEvent & { currentTarget: HTMLElement }): void {
    const room = currentTarget.closest('.slots')?.getBoundingClientRect();
    if (!room || !currentTarget.hasPointerCapture(pointerId)) return;
    onResize(100 * (isUpright ? (room.right - x) / room.width : (room.bottom - y) / room.height));
  }

  return (
    <div
      class="sash"
      role="separator"
      tabIndex={0}
      aria-label="Size of the details"
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      aria-valuemin={MIN_SHARE}
      aria-valuemax={MAX_SHARE}
      aria-valuenow={Math.round(share)}
      onKeyDown={press}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
    />
  );
}
