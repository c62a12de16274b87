import assert from 'node:assert/strict';
import { eventually, sharedEditor } from './harness';

describe('the harness', () => {
  it('reads Problems even if the output takes the panel before they are seen', async () => {
    const editor = await sharedEditor();
    await editor.openScript('overtaken.heap', 'let let;\n');
    await editor.closeBottomPanel();
    // What a run's first output does at a moment of its own, done at the worst one.
    const overtaken = await editor.page.evaluateHandle(() => {
      const state = { done: false };
      new MutationObserver((_, observer) => {
        const tabs = [...document.querySelectorAll<HTMLElement>('.part.panel .composite-bar .action-item')];
        const output = tabs.find((tab) => tab.textContent?.startsWith('Output'));
        if (!output || !document.querySelector('.markers-panel')?.checkVisibility()) return;
        observer.disconnect();
        output.click();
        state.done = true;
      }).observe(document.body, { subtree: true, childList: true, attributes: true });
      return state;
    });
    await eventually(async () =>
      assert.ok((await editor.problems()).some(({ file }) => file === 'overtaken.heap')),
    );
    assert.deepEqual(await overtaken.jsonValue(), { done: true });
    await editor.runCommand('View: Close All Editors');
  });
});
