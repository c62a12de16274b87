import { effect } from '@preact/signals';
import { Resource } from './resource';
import type { Store } from './store';

/** Selects what the line under the editor's cursor allocated, in whichever collection is on show. */
export function followCursor(store: Store): void {
  const made = new Resource<'madeOnLine'>(store, () => {
    const [collection, line] = [store.collection.value, store.cursorLine.value];
    if (collection === undefined || line === undefined) return undefined;
    return { name: 'madeOnLine', params: { collection, file: line.file, line: line.line } };
  });

  effect(() => {
    const [answer, line] = [made.current.value, store.cursorLine.value];
    if (answer && line !== undefined && answer.total > 0) {
      store.selection.value = { ids: answer.ids, madeOn: { ...line, total: answer.total } };
    } else if ((answer || line === undefined) && store.selection.peek().madeOn) {
      // A line that made nothing ends a highlight, but leaves alone what the user picked.
      store.selection.value = { ids: [] };
    }
  });
}
