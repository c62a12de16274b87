import { sharedEditor } from './harness';

const PACKAGE = 'const all = [];\nexports.on = function on(listener) {\n  all.push(listener);\n};\n';
const CHART = "import bus from 'tiny-bus';\nexport class Chart {\n  handle = bus.on(() => this);\n}\n";
const MAIN = `// heap: extra-rounds=0
import { Chart } from './chart.mjs';
for (let round = 0; round < 8; round++) {
  for (let i = 0; i < 10; i++) new Chart();
  gc();
}
`;

describe('a program of several files in the editor', () => {
  it("links to a package's line, names its entry there, and checks that when the package is saved", async () => {
    const editor = await sharedEditor();
    const { page } = editor;
    const status = page.locator('.statusbar-item', { hasText: 'Heap:' });
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
    editor.writeFile('charts/node_modules/tiny-bus/index.js', PACKAGE);
    editor.writeFile('charts/chart.mjs', CHART);
    await editor.openScript('charts/app.mjs', MAIN);
    await editor.runCommand('Heap Script: Run GC');
    await status.getByText('1 warning · charts/app.mjs').waitFor();

    await editor.problems();
    await page
      .locator('.markers-panel .monaco-list-row', { hasText: /index\.js\s*\[Ln 3,/ })
      .first()
      .dblclick();
    const line = page.locator('.monaco-editor[data-uri$="tiny-bus/index.js"] .view-line', {
      hasText: 'all.push',
    });
    await line.click({ position: { x: 2, y: 5 } });
    await page.keyboard.insertText('//');
    await status.getByText('(edited since) · charts/app.mjs').waitFor();
    await page.keyboard.press('ControlOrMeta+S');
    await status.getByText('no findings · charts/app.mjs').waitFor();
  });
});
