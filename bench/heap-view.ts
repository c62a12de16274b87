import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { runScript } from '../src/gc/execution/run';
import { Editor } from '../test/editor/harness/editor';
import { eventually } from '../test/editor/harness/eventually';
import { formatSpread, printTable, spreadOf } from './report';

const ROUNDS = 3;
/** How long the panel is left to play, and to finish its other views, while long tasks are watched for. */
const WATCH_MS = 1000;
/** Lets the work of the run before, and the start of the next run's worker, finish. */
const SETTLE_MS = 1500;

const LARGE: Readonly<Record<string, string>> = {
  'million-chain.heap': 'let head = null;\nfor (let i = 0; i < 1000000; i++) head = pair(i, head);\ngc();\n',
  'million-array.heap': 'const all = [];\nfor (let i = 0; i < 1000000; i++) all.push({ id: i });\ngc();\n',
};

interface Probe {
  pressedAt?: number;
  paintedAt?: number;
  fullyPaintedAt?: number;
  longestTask: number;
}

interface Sample {
  readonly firstPicture: number;
  readonly fullPicture: number;
  readonly longestTask: number;
}

declare global {
  var probe: Probe;
}

/**
 * From the key that runs a script to the frame after its first card, in the real editor. A large script has
 * earlier, smaller collections, so a second clock runs on until its last one has been chosen and drawn.
 */
export async function benchmarkHeapView(): Promise<void> {
  const examples = readdirSync('examples').filter((name) => name.endsWith('.heap'));
  const scripts = [
    ...examples.map((name) => [name, readFileSync(`examples/${name}`, 'utf8')]),
    ...Object.entries(LARGE),
  ];
  const editor = await Editor.start();
  try {
    await editor.openScript('blank.heap', '(');
    await editor.runCommand('Heap Script: Run GC');
    await editor.panel.locator('#app').waitFor();
    const rows = [['script', 'first picture, ms', 'last collection, ms', 'longest task, ms']];
    for (const [name, text] of scripts) {
      editor.writeFile(name, text);
      const samples = [];
      for (let round = 0; round < ROUNDS; round++) samples.push(await measure(editor, name));
      const longest = Math.max(...samples.map(({ longestTask }) => longestTask));
      const firstPicture = formatSpread(spreadOf(samples.map(({ firstPicture }) => firstPicture)));
      const last = name in LARGE ? formatSpread(spreadOf(samples.map(({ fullPicture }) => fullPicture))) : '';
      rows.push([name, firstPicture, last, longest === 0 ? 'under 50' : longest.toFixed(0)]);
    }
    printTable(`Heap view, median (range) of ${ROUNDS} runs with the panel open`, rows);
  } finally {
    await editor.close();
  }
}

async function measure(editor: Editor, name: string): Promise<Sample> {
  const { page } = editor;
  const app = editor.panel.locator('#app');
  const run = async (): Promise<void> => {
    await page.keyboard.press('Control+K');
    await page.keyboard.press('G');
  };
  const open = async (file: string): Promise<void> => {
    await page.getByRole('treeitem', { name: file }).first().click();
    await page.locator(`.monaco-editor[data-uri$="${file}"] .view-lines`).click({ position: { x: 1, y: 1 } });
  };

  // A script that does not compile empties the panel, so the next card can only be the new run's.
  await open('blank.heap');
  await run();
  await editor.panel.locator('.card').first().waitFor({ state: 'detached' });
  await open(name);
  const collections = name in LARGE ? runScript({ file: name, text: LARGE[name] }).collections.length : 0;
  await page.waitForTimeout(SETTLE_MS);

  await app.evaluate((_, collections) => {
    const probe: Probe = (globalThis.probe = { longestTask: 0 });
    new PerformanceObserver((tasks) => {
      const own = tasks.getEntries().filter((task) => task.name === 'self');
      probe.longestTask = Math.max(probe.longestTask, ...own.map((task) => task.duration));
    }).observe({ type: 'longtask' });
    const cards = new MutationObserver(() => {
      if (!document.querySelector('.card')) return;
      requestAnimationFrame(() => setTimeout(() => (probe.paintedAt ??= Date.now())));
      if (collections > 0) {
        const timeline = document.querySelector(`.timeline [role=slider][aria-valuemax="${collections}"]`);
        timeline?.dispatchEvent(new KeyboardEvent('keydown', { key: 'End' }));
        if (!/(9\d\d|1,000),\d{3}/.test(document.querySelector('.graph-cards')?.textContent ?? '')) return;
      }
      cards.disconnect();
      requestAnimationFrame(() => setTimeout(() => (probe.fullyPaintedAt = Date.now())));
    });
    cards.observe(document.body, { childList: true, subtree: true, attributes: true });
  }, collections);
  await page.evaluate(() => {
    const probe: Probe = (globalThis.probe = { longestTask: 0 });
    window.addEventListener('keydown', () => (probe.pressedAt = Date.now()), { capture: true });
  });
  await run();
  await page.waitForTimeout(WATCH_MS);
  await eventually(async () =>
    assert.ok(await app.evaluate(() => probe.fullyPaintedAt), `${name} was not drawn`),
  );
  if (name in LARGE) await page.waitForTimeout(2 * WATCH_MS);

  const { pressedAt } = await page.evaluate(() => probe);
  const { paintedAt, fullyPaintedAt, longestTask } = await app.evaluate(() => probe);
  assert.ok(pressedAt && paintedAt && fullyPaintedAt);
  return { firstPicture: paintedAt - pressedAt, fullPicture: fullyPaintedAt - pressedAt, longestTask };
}
