import type { VNode } from 'preact';
import { counted } from '../../../text';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';

/** Says why objects lit up when the cursor moved in the editor. */
export function CursorNote({ store }: { store: Store }): VNode {
  const { ids, madeOn } = store.selection.value;
  const cut = madeOn && madeOn.total > ids.length ? ` (${ids.length} highlighted)` : '';
  const note = madeOn && `${counted(madeOn.total, 'object')} from ${lineName(store, madeOn)}${cut}`;
  return (
    <span class="cursor-note" role="status" title={note}>
      {note}
    </span>
  );
}
