// One browser and one build of the page for all the page's tests. Pages are closed after each test.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';

export const PAGE_FOLDER = '.build/test-page';

// Each test file is a bundle with its own copy of this module, so what they share lives on the global object.
declare global {
  var pageHarness: { browser?: Promise<Browser>; pages: { close(): Promise<void> }[] } | undefined;
}

if (!globalThis.pageHarness) {
  globalThis.pageHarness = { pages: [] };
  afterEach(() => Promise.all(shared.pages.splice(0).map((page) => page.close())));
  after(async () => (await shared.browser)?.close());
}
const shared = globalThis.pageHarness;

/** The build scripts are not bundled, because they find the project's folder from their own addresses. */
export function importScript(path: string) {
  return import(pathToFileURL(resolve('scripts', path)).href);
}

async function launch(): Promise<Browser> {
  const { BUNDLE_OPTIONS } = await importScript('bundle.mjs');
  await build({
    ...BUNDLE_OPTIONS,
    platform: 'browser',
    minify: true,
    entryPoints: ['test/webview/harness/page-main.ts'],
    outfile: `${PAGE_FOLDER}/page.js`,
  });
  const { installBrowser } = await importScript('editor/browser.mjs');
  const { executablePath, env } = await installBrowser();
  return chromium.launch({
    executablePath,
    env: { ...process.env, ...env },
    args: ['--disable-background-networking', '--disable-gpu'],
  });
}

export function sharedBrowser(): Promise<Browser> {
  return (shared.browser ??= launch());
}

export function closeAfterTest(page: { close(): Promise<void> }): void {
  shared.pages.push(page);
}
