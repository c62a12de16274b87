// Records media/demo.gif in the embedded editor, one screenshot for each step, so a slow machine gives the same film.
// With --frames it also saves each frame in .build/screenshots/.
import gifenc from 'gifenc';
import { mkdirSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { startDrivenEditor } from './editor/driven-editor.mjs';

const SCRIPT = `const listeners = [];

// A cycle that nothing leads to.
let a = label({}, "A");
a.next = label({ next: a }, "B");
a = null;

// A closed dialog should go too.
let dialog = { title: "Save" };
label(dialog, "dialog");
listeners.push({ target: dialog });
dialog = null;

gc();
`;
const WINDOW = { width: 1040, height: 655 };
const TITLE_BAR = 35;
const SCRIPT_WIDTH = 390;
const COLLECTION_MS = 7500;
const SETTLE_MS = 600;
/** The palette's last entry, for a pixel that is as it was in the frame before. */
const UNCHANGED = 255;

function encode(frames) {
  const { GIFEncoder, quantize, applyPalette } = gifenc;
  const { width, height } = frames[0].image;
  const everything = new Uint8Array(Buffer.concat(frames.map(({ image }) => image.data)));
  const colours = quantize(everything, UNCHANGED);
  const palette = Array.from({ length: UNCHANGED + 1 }, (_, index) => colours[index] ?? [0, 0, 0]);
  // Mapping all the frames at once gives a colour the same entry in each.
  const pixels = applyPalette(everything, colours);
  const size = width * height;
  const gif = GIFEncoder();
  frames.forEach(({ delay }, index) => {
    const changes = pixels
      .subarray(index * size, (index + 1) * size)
      .map((pixel, at) => (pixel === pixels[(index - 1) * size + at] ? UNCHANGED : pixel));
    const options = index === 0 ? { palette } : { transparent: true, transparentIndex: UNCHANGED };
    gif.writeFrame(changes, width, height, { ...options, delay, dispose: 1 });
  });
  gif.finish();
  return gif.bytes();
}

const editor = await startDrivenEditor();
const { page, panel } = editor;
const frames = [];

async function shoot(delay) {
  await page.waitForTimeout(SETTLE_MS);
  const clip = { x: 0, y: TITLE_BAR, width: WINDOW.width, height: WINDOW.height - TITLE_BAR };
  const png = await page.screenshot({ clip });
  frames.push({ image: PNG.sync.read(png), delay });
  if (!process.argv.includes('--frames')) return;
  mkdirSync('.build/screenshots', { recursive: true });
  writeFileSync(`.build/screenshots/demo-${frames.length}.png`, png);
}

async function run() {
  await page.keyboard.press('F1');
  await page.keyboard.type('Heap Script: Run GC');
  await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'Run GC' }).waitFor();
  await shoot(1500);
  await page.keyboard.press('Enter');
  await panel.locator('#app[data-status=finished]').waitFor();
  await editor.closeBottomPanel();
  await panel.getByRole('button', { name: 'Pause' }).click();
  await page.keyboard.press('PageUp');
  await panel.locator('#app[data-collection="0"][aria-busy=false]').waitFor();
  await page.keyboard.press('Home');
}

async function makeRoomForTheGraph() {
  const { x, y, width } = await page.locator('.editor-group-container').first().boundingBox();
  await page.mouse.move(x + width, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + SCRIPT_WIDTH, y + 200, { steps: 4 });
  await page.mouse.up();
  await panel.getByRole('button', { name: 'Timeline' }).click();
  await page.mouse.move(0, 0);
}

async function playCollection() {
  const steps = Number(await panel.getByRole('slider', { name: 'Step' }).getAttribute('max'));
  for (let step = 0; step <= steps; step++) {
    if (step > 0) await page.keyboard.press('ArrowRight');
    await shoot(step === 0 || step === steps ? 900 : COLLECTION_MS / steps);
  }
}

async function explainLeak() {
  const { x, y } = await page.locator('.squiggly-warning').first().boundingBox();
  await page.mouse.move(x + 40, y + 8, { steps: 2 });
  await page.locator('.monaco-hover:visible', { hasText: 'lingering-reference' }).waitFor();
  await shoot(2800);
  await page.mouse.move(0, 0);
  await panel.getByRole('tab', { name: 'Summary' }).click();
  await panel.locator('.summary-finding[data-severity=warning] .summary-choice').click();
  // The details would leave the path too small to read.
  await page.keyboard.press('d');
  await page.mouse.move(0, 0);
  await shoot(2600);
}

page.setDefaultTimeout(20_000);
try {
  await page.setViewportSize(WINDOW);
  await editor.setSettings({
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.glyphMargin': false,
    'editor.folding': false,
    'editor.cursorBlinking': 'solid',
    'editor.lightbulb.enabled': 'off',
    'editor.hover.above': false,
    'heapscript.allocationHints': false,
  });
  await editor.runCommand('View: Close Primary Side Bar');
  await editor.openScript('dialog.heap', SCRIPT);
  await page.locator('.editor-actions .codicon-play-circle').waitFor();
  await run();
  await makeRoomForTheGraph();
  await playCollection();
  await explainLeak();
} catch (error) {
  console.error(await editor.screenshot('failed-recording'));
  throw error;
} finally {
  await editor.close();
}

const gif = encode(frames);
writeFileSync('media/demo.gif', gif);
const seconds = frames.reduce((sum, { delay }) => sum + delay, 0) / 1000;
console.log(
  `media/demo.gif: ${frames.length} frames, ${seconds.toFixed(1)} s, ${Math.round(gif.length / 1024)} KB`,
);
