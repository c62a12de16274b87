import assert from 'node:assert/strict';
import { type Editor, eventually, sharedEditor } from './harness';

const SCRIPT = `const shelf = { books: [label(pair(1, 2), "Emma")] };
let ring = label(pair(), "A");
ring.left = label(pair(ring), "B");
shelf.books[0].left = label(pair(), "note"), ring = null;
gc();
print("done");
`;

describe('debugging in the editor', () => {
  let editor: Editor;
  const titles = async (state: string) =>
    (await editor.panel.locator(`.card[data-state=${state}] .card-title`).allTextContents()).sort();
  const shows = (state: string, expected: string[]) =>
    eventually(async () => assert.deepEqual(await titles(state), expected));
  const says = (text: string | RegExp) =>
    editor.panel.locator('.narration-sentence', { hasText: text }).waitFor();
  const variable = (name: string) =>
    editor.page.locator('.debug-variables .monaco-list-row', {
      has: editor.page.locator('.name', { hasText: new RegExp(`^${name}\\b`) }),
    });
  const topFrame = () => editor.page.locator('.debug-call-stack .stack-frame').first();
  const stopsAt = (line: number) =>
    topFrame()
      .locator('.line-number', { hasText: `${line}:` })
      .waitFor();
  const toolbar = (name: string, options?: { timeout: number }) =>
    editor.page.locator(`.debug-toolbar [aria-label^="${name}"]`).click(options);
  const panelButton = (name: string) => editor.panel.getByRole('button', { name, exact: true }).click();

  async function debugFrom(line: number, name: string, text = SCRIPT): Promise<void> {
    await editor.openScript(name, text);
    for (let each = 1; each < line; each++) await editor.page.keyboard.press('ArrowDown');
    await editor.page.keyboard.press('F9');
    await editor.page.locator('.codicon-debug-breakpoint').first().waitFor();
    await editor.page.keyboard.press('F5');
    await stopsAt(line);
    await editor.panel.locator('#app[data-stop=script] .root-group').first().waitFor();
  }

  async function openScope(name: string): Promise<void> {
    const scope = editor.page.locator('.debug-variables .monaco-list-row', { hasText: name }).first();
    if ((await scope.getAttribute('aria-expanded')) === 'false') await scope.click();
  }

  beforeEach(async () => {
    editor = await sharedEditor();
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
  });

  afterEach(async () => {
    // A session that is ending by itself may take its toolbar away between the look and the click.
    const bar = editor.page.locator('.debug-toolbar');
    await eventually(async () => {
      if (await bar.isVisible()) await toolbar('Stop', { timeout: 2000 });
      await bar.waitFor({ state: 'hidden', timeout: 2000 });
    });
    await editor.runCommand('Remove All Breakpoints');
  });

  after(async () => {
    await editor.runCommand('View: Close All Editors');
    await editor.runCommand('Notifications: Clear All Notifications');
    await editor.runCommand('View: Show Explorer');
  });

  it('stops on F5, highlights each step, enters gc(), and steps back out of it', async () => {
    const { page, panel } = editor;
    await debugFrom(3, 'steps.heap');
    await openScope('Global');
    assert.match(await variable('ring').innerText(), /A/);
    assert.equal(await panel.getByRole('slider').count(), 0);

    await page.keyboard.press('F10');
    await says('Line 3 allocated 1 object and changed 1.');
    await page.keyboard.press('F10');
    await says('Line 4 allocated 1 object, changed 1 and made 2 unreachable.');
    await shows('allocated', ['note']);
    await shows('changed', ['Emma']);
    await shows('unreachable', ['A', 'B']);
    await variable('ring')
      .locator('.value', { hasText: /^null$/ })
      .waitFor();
    await editor.screenshot('debug-changes');

    await page.keyboard.press('F11');
    await panel.locator('#app[data-stop=collector]').waitFor();
    await eventually(async () => {
      await toolbar('Step Into');
      await panel.locator('.card[data-state=black]').first().waitFor({ timeout: 700 });
    });
    await editor.screenshot('debug-collector');
    await eventually(async () => {
      await toolbar('Step Back');
      await panel.locator('#app[data-stop=script]').waitFor({ timeout: 700 });
    });
    await stopsAt(5);

    await panelButton('Step over');
    await says('The collector freed 2 objects.');
    await panel.locator('.card-title', { hasText: /^A$/ }).waitFor({ state: 'detached' });
    await panelButton('Step back');
    await panel.locator('.card-title', { hasText: /^A$/ }).waitFor();

    await panelButton('Continue');
    await panel.getByText('Debugging has ended').waitFor();
    await editor.screenshot('debug-ended');
    await panelButton('Run GC');
    await panel.getByRole('heading', { name: /Collection \d of 2/ }).waitFor();
  });

  it('is moved through a collection by the panel, which keeps the focus', async () => {
    const { page, panel } = editor;
    await debugFrom(5, 'seek.heap');
    await page.keyboard.press('F11');
    await panel.locator('#app[data-stop=collector][aria-busy=false]').waitFor();
    await panelButton('Next phase');
    await page.keyboard.press('Home');
    await page.keyboard.press('n');
    await topFrame().getByText(/mark/i).waitFor();
    await page.keyboard.press('n');
    await topFrame().getByText(/sweep/i).waitFor();
    await page.keyboard.press('End');
    await shows('freed', ['A', 'B']);
    await page.keyboard.press('Home');
    await page.keyboard.press('n');
    await page.keyboard.press('ArrowRight');
    await topFrame().getByText(/mark/i).waitFor();
    await openScope('Worklist');
    await page.locator('.debug-variables .monaco-list-row', { hasText: 'books' }).first().waitFor();
    await editor.screenshot('debug-seek');

    await toolbar('Step Into');
    await shows('black', ['Object']);
    await panelButton('Play');
    await topFrame().getByText(/sweep/i).waitFor();
    await panelButton('Finish the collection');
    await panel.locator('#app[data-stop=script]').waitFor();
  });

  it('collects at the stop on Run GC, and explains and watches a variable', async () => {
    const { page, panel } = editor;
    await debugFrom(4, 'ask.heap');
    await openScope('Global');
    const choose = async (name: string, item: string) => {
      await variable(name).click({ button: 'right' });
      await page.getByRole('menuitem', { name: item }).hover();
      await page.keyboard.press('Enter');
    };
    await choose('ring', 'Why Is This Alive?');
    await panel.locator('.inspector-name', { hasText: 'A' }).waitFor();
    await panel.getByText('The shortest path starts at a global variable.').waitFor();
    await choose('ring', 'Break When Freed');
    await page
      .locator('.statusbar')
      .getByText(/will stop when .* is freed/)
      .waitFor();
    await editor.screenshot('debug-why-alive');

    await toolbar('Continue');
    await panel.locator('#app[data-stop=collector]').waitFor();
    await shows('freed', ['A']);
    await eventually(async () => {
      await toolbar('Step Back');
      await panel.locator('#app[data-stop=script]').waitFor({ timeout: 500 });
    });
    // The editor takes the stop in a moment after the panel does.
    await page.locator('.monaco-editor.focused[data-uri$="ask.heap"]').waitFor();
    await page.locator('.debug-variables .monaco-list-row', { hasText: 'Global' }).waitFor();

    await page.keyboard.press('ControlOrMeta+k');
    await page.keyboard.press('g');
    await panel.locator('#app[data-stop=collected] .card[data-state=black]').first().waitFor();
    await panelButton('Next phase');
    await page.keyboard.press('End');
    await shows('freed', ['A', 'B']);
    await stopsAt(5);
    await editor.screenshot('debug-collected');
    await toolbar('Step Over');
    await panel.locator('#app[data-stop=script]').waitFor();
  });

  it('steps into a module with the heap view following, and reports the finding in it', async () => {
    editor.writeFile(
      'lib/cache.mjs',
      'const kept = [];\nexport function keep(item) {\n  kept.push(item);\n  return kept.length;\n}\n',
    );
    const text = `import { keep } from './lib/cache.mjs';
let item = label({}, "item");
keep(item);
expectFreed(item);
item = null;
`;
    await debugFrom(3, 'importer.heap', text);
    await toolbar('Step Into');
    await topFrame().locator('.file-name', { hasText: 'cache.mjs' }).waitFor();
    await editor.panel.getByRole('button', { name: 'at line 3 of cache.mjs' }).waitFor();
    await toolbar('Step Over');
    await says('Line 3 of cache.mjs changed 1 object.');
    // The rows are replaced a moment after the panel has the stop.
    await eventually(async () => {
      await openScope('Module');
      await variable('kept').waitFor({ timeout: 2000 });
    });
    await editor.screenshot('debug-module');
    await toolbar('Continue');

    await panelButton('Run GC');
    await eventually(async () => {
      const problems = (await editor.problems()).filter(({ source }) => source === 'heapscript');
      assert.deepEqual(
        problems.map(({ file, line, code }) => [file, line, code]),
        // The second is the mark on the call that passes the object in.
        [
          ['cache.mjs', 3, 'lingering-reference'],
          ['importer.heap', 3, 'lingering-reference'],
        ],
      );
    });
    await editor.panel.locator('#app:not([data-stop]) .root-group', { hasText: 'kept' }).waitFor();
    await editor.screenshot('finding-in-module');
    await editor.closeBottomPanel();
  });

  it('shows values in the text and under the pointer, and the bytecode', async () => {
    const { page } = editor;
    await debugFrom(5, 'values.heap');
    const script = page.locator('.monaco-editor[data-uri$="values.heap"]');
    await script
      .getByText(/ring\s=\snull$/)
      .last()
      .waitFor();
    await eventually(async () => {
      await page.mouse.move(0, 0);
      await script.locator('.view-line', { hasText: 'books[0]' }).getByText('0', { exact: true }).hover();
      await page.locator('.debug-hover-widget', { hasText: 'Emma' }).waitFor({ timeout: 3000 });
    });
    await editor.screenshot('debug-hover');

    await topFrame().click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Open Disassembly View' }).hover();
    await page.keyboard.press('Enter');
    await page.locator('.disassembly-view .monaco-list-row', { hasText: /call/i }).first().waitFor();
    await editor.screenshot('debug-disassembly');
  });

  it('debugs a script that has no file', async () => {
    const { page } = editor;
    await editor.runCommand('Heap Script: New Script');
    await page.locator('.editor-group-container.active .monaco-editor[data-uri^="untitled:"]').waitFor();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText('const a = label(pair(), "fresh");\ndebugger;\n');
    await page.locator('.editor-actions [aria-label="Debug"]').click();
    await stopsAt(2);
    await editor.panel.locator('.card-title', { hasText: 'fresh' }).waitFor();
    assert.equal(await page.getByRole('tab', { name: /Untitled/ }).count(), 2);
    await page.getByRole('tab', { name: /^Heap: Untitled-\d/ }).waitFor();
    await editor.screenshot('debug-untitled');
    await toolbar('Stop');
    await page.locator('.monaco-editor[data-uri^="untitled:"]').click();
    await editor.runCommand('View: Revert and Close Editor');
  });
});
