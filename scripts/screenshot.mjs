// Regenerates the pictures in media/ in the embedded editor.
// With --themes it also saves the view in each theme, at half width and at 400 px, in .build/screenshots/.
import { startDrivenEditor } from './editor/driven-editor.mjs';

const FRIENDS = `// Which of these survive a collection?
const user = (name) => label({ name, friend: null }, name);

const team = label([user("Ada")], "team");

// Two that end up holding only each other.
let bob = user("Bob");
let eve = user("Eve");
bob.friend = eve;
eve.friend = bob;
bob = eve = null;

team.push(user("Grace"));
team[0].friend = user("Linus");

print("freed", gc());
`;

const HOLES = `// Survivors leave holes between them.
const kept = [];

for (let i = 0; i < 48; i++) {
  const row = new Array(1 + ((i * 7) % 9)).fill(i);
  if (i % 5 < 2) kept.push(label(row, "row " + i));
}

gc();
`;

const LEAK = `// A closed dialog should be garbage.
const listeners = [];

function open(title) {
  const dialog = { title };
  listeners.push(() => dialog.title);
  return label(dialog, "dialog");
}

let current = open("Save");
expectFreed(current);
current = null;
gc();
`;
const THEMES = ['light', 'high-contrast', 'high-contrast-light', 'dark'];
const WINDOW = { width: 1360, height: 720 };

const editor = await startDrivenEditor();
const { page, panel } = editor;

/** Leaves the view paused at the start of the first collection. */
async function run(name, text) {
  await editor.runCommand('View: Close All Editors');
  await editor.openScript(name, text);
  await editor.runCommand('Heap Script: Run GC');
  await panel.locator('#app[data-status=finished]').waitFor();
  if (await page.locator('.part.panel').isVisible()) await editor.runCommand('View: Hide Panel');
  await panel.getByRole('button', { name: 'Pause' }).click();
  await page.keyboard.press('PageUp');
  await panel.locator('#app[data-collection="0"][aria-busy=false]').waitFor();
  await page.keyboard.press('Home');
}

async function stepTo(sentence) {
  while (!(await panel.locator('.narration-sentence').innerText()).startsWith(sentence)) {
    await panel.getByRole('button', { name: 'Step forward' }).click({ timeout: 5000 });
  }
}

async function narrowScriptTo(pixels) {
  const { x, y, width } = await page.locator('.editor-group-container').first().boundingBox();
  await page.mouse.move(x + width, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + pixels, y + 200, { steps: 4 });
  await page.mouse.up();
}

async function save(nameOrPath) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(700);
  console.log(await editor.screenshot(nameOrPath));
}

async function saveEachTheme() {
  for (const theme of THEMES) {
    await editor.setTheme(theme);
    await save(`${theme}-half`);
    await page.setViewportSize({ ...WINDOW, width: 850 });
    await save(`${theme}-400`);
    await page.setViewportSize(WINDOW);
  }
}

try {
  await page.setViewportSize(WINDOW);
  await editor.runCommand('View: Close Primary Side Bar');

  await run('friends.heap', FRIENDS);
  await stepTo('Freed Bob');
  await save('media/run-gc.png');
  if (process.argv.includes('--themes')) await saveEachTheme();

  await run('holes.heap', HOLES);
  await panel.getByRole('tab', { name: 'Memory' }).click();
  const scrubber = panel.getByRole('slider', { name: 'Step' });
  await scrubber.fill(String(Math.round(0.75 * Number(await scrubber.getAttribute('max')))));
  await save('media/memory-map.png');
  await panel.getByRole('tab', { name: 'Graph' }).click();

  await page.setViewportSize({ width: 1600, height: 720 });
  await run('dialog.heap', LEAK);
  await stepTo('Done');
  await narrowScriptTo(430);
  await panel.locator('.card-title').getByText('dialog', { exact: true }).click();
  await save('media/inspector.png');
} finally {
  await editor.close();
}
