/**
 * For tests of the heap view's page, with no editor:
 *
 *     const view = await openHeapPage({ theme: 'light', width: 400 });
 *     await view.run('let a = label(pair(), "A"); a = null; gc();');
 *     await view.press('End');
 *     assert.deepEqual(await view.titles('freed'), ['A']);
 *
 * Pages are closed after each test.
 */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { HeapPage, type PageOptions } from './heap-page';

export type { HeapPage };
export { THEMES } from './themes';

// Each test file is a bundle with its own copy of this module, so what they share lives on the global object.
declare global {
  var heapPageHarness: { browser?: Promise<Browser>; pages: HeapPage[] } | undefined;
}

if (!globalThis.heapPageHarness) {
  globalThis.heapPageHarness = { pages: [] };
  afterEach(() => Promise.all(shared.pages.splice(0).map((page) => page.close())));
  after(async () => (await shared.browser)?.close());
}
const shared = globalThis.heapPageHarness;

async function launch(): Promise<Browser> {
  execFileSync(process.execPath, ['scripts/build.mjs', 'webview'], { stdio: 'inherit' });
  // Loaded from its place, because it finds the project's folder from its own address.
  const { installBrowser } = await import(pathToFileURL(resolve('scripts/editor/browser.mjs')).href);
  const { executablePath, env } = await installBrowser();
  return chromium.launch({
    executablePath,
    env: { ...process.env, ...env },
    args: ['--disable-background-networking', '--disable-gpu'],
  });
}

export async function openHeapPage(options: PageOptions = {}): Promise<HeapPage> {
  const page = await HeapPage.open(await (shared.browser ??= launch()), options);
  shared.pages.push(page);
  return page;
}
