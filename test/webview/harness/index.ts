/**
 * For tests of the heap view's page, with no editor:
 *
 *     const view = await openHeapPage({ theme: 'light', width: 400 });
 *     await view.run('let a = label(pair(), "A"); a = null; gc();');
 *     await view.press('End');
 *     assert.deepEqual(await view.titles('freed'), ['A']);
 */
import { HeapPage } from './heap-page';
import type { PageOptions } from './view-page';

export type { HeapPage };
export { THEMES } from './themes';

export function openHeapPage(options?: PageOptions): Promise<HeapPage> {
  return HeapPage.open(options);
}
