/**
 * For tests that drive the real editor through a browser (`test/editor/NAME.test.ts`):
 *
 *     const editor = await sharedEditor();
 *     await editor.openScript('cycle.heap', source);
 *     await editor.runCommand('Heap Script: Run GC');
 *     await editor.panel.getByText('Sweep').waitFor();
 *     await eventually(async () => assert.equal((await editor.problems())[0].line, 3));
 *
 * `Editor` documents the rest. A failed test leaves a screenshot in `.build/screenshots/`.
 * Tests that need the `vscode` API instead are `test/editor/host/NAME.host.ts`.
 */
import { Editor } from './editor';

export { Editor, type Problem } from './editor';
export { eventually } from './eventually';

// Each test file is a bundle with its own copy of this module, so what they share lives on the global object.
declare global {
  var heapscriptHarness: { editor?: Promise<Editor> } | undefined;
}

if (!globalThis.heapscriptHarness) {
  globalThis.heapscriptHarness = {};

  afterEach(async function () {
    if (this.currentTest?.state !== 'failed') return;
    const editor = await shared.editor?.catch(() => undefined);
    const path = await editor?.screenshot(
      `failed-${this.currentTest.title.replace(/\W+/g, '-').slice(0, 100)}`,
    );
    if (path) console.log(`      screenshot: ${path}`);
  });

  after(async () => (await shared.editor)?.close());
}
const shared = globalThis.heapscriptHarness;

/** The one editor of this mocha run, started on first use. Files, settings and open tabs carry over between tests. */
export function sharedEditor(): Promise<Editor> {
  return (shared.editor ??= Editor.start());
}
