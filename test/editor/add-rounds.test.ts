import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor, eventually, sharedEditor } from './harness';

const BUS = `export const listeners = [];

export function subscribe(view) {
  listeners.push(() => view.draws++);
}
`;

const MAIN = `import { listeners, subscribe } from './loop-bus.js';

for (let page = 0; page < 8; page++) {
  subscribe({ page, draws: 0 });
  listeners.forEach((listener) => listener());
}
`;

describe('The quick fix for growth in a loop', () => {
  let editor: Editor;
  const press = (key: string) => editor.page.keyboard.press(key);
  const status = (text: string) =>
    editor.page.locator('.statusbar-item', { hasText: 'Heap:' }).getByText(text);

  async function closeAll() {
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
  }

  before(async () => {
    editor = await sharedEditor();
    await closeAll();
  });
  after(closeAll);

  it('adds gc() to a loop that has moved, in another file, and the note becomes a warning', async () => {
    editor.writeFile('loop-bus.js', BUS);
    await editor.openScript('loop-main.js', MAIN);
    await editor.runCommand('Heap Script: Run GC');
    await status('1 note').waitFor();
    await editor.runCommand('View: Focus First Editor Group');
    await press('ControlOrMeta+Home');
    await press('Enter');

    const bus = await editor.openScript('loop-bus.js', BUS);
    const box = (await bus.locator('.squiggly-info').boundingBox())!;
    await editor.page.mouse.click(box.x + 20, box.y + 8);
    await press('ControlOrMeta+.');
    const title = 'Add gc() to the loop at line 4 of loop-main.js';
    const row = editor.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await row.waitFor();
    await editor.screenshot('add-rounds-offer');
    // The menu ignores the pointer until it has moved.
    await row.hover({ force: true });
    await row.click();

    await bus.locator('.squiggly-warning').waitFor();
    await editor.runCommand('File: Save All Files');
    const fixed = `\n${MAIN.replace(/\n}\n$/, '\n  globalThis.gc?.();\n}\n')}`;
    await eventually(async () =>
      assert.equal(readFileSync(join(editor.workspace, 'loop-main.js'), 'utf8'), fixed),
    );
  });
});
