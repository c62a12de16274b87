import type { Line } from '../extension/panel/messages';
import type { Store } from './store/store';

/** `line 4` in the script itself, and `line 4 of cache.js` in another file. */
export function lineName(store: Store, { file, line }: Line): string {
  return file === store.run.value?.file ? `line ${line}` : `line ${line} of ${file.replace(/^.*[\\/]/, '')}`;
}
