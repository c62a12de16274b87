import type { Line } from '../view/protocol';
import { lineName as lineIn } from '../text';
import type { Store } from './store/store';

export function lineName(store: Store, line: Line): string {
  return lineIn(line, store.run.value?.file);
}
