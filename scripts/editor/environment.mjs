import { installBrowser } from './browser.mjs';
import { installEditor } from './install.mjs';

/** Installs the embedded editor and its browser if need be. The test harness finds them by these variables. */
export async function editorEnvironment() {
  const [entry, browser] = await Promise.all([installEditor(), installBrowser()]);
  return { ...process.env, HEAPSCRIPT_TEST_EDITOR: JSON.stringify({ entry, browser }) };
}
