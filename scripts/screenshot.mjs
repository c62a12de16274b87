// Regenerates media/run-gc.png, the README's picture, in the embedded editor.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleForDevelopment } from './bundle.mjs';
import { installBrowser } from './editor/browser.mjs';
import { installEditor } from './editor/install.mjs';
import { build, ROOT, scratchFolder } from './project.mjs';

const SCRIPT = `// Which of these survive a collection?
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
/** The picture is taken at the step whose sentence starts like this. */
const SENTENCE = 'Freed Bob';

process.chdir(ROOT);
const outdir = scratchFolder('screenshot');
if (!(await build()) || !(await bundleForDevelopment(['test/editor/harness/editor.ts'], outdir)))
  process.exit(1);
const [entry, browser] = await Promise.all([installEditor(), installBrowser()]);
process.env.HEAPSCRIPT_TEST_EDITOR = JSON.stringify({ entry, browser });
const { Editor } = (await import(pathToFileURL(join(outdir, 'test/editor/harness/editor.js')).href)).default;

const editor = await Editor.start();
try {
  const { page, panel } = editor;
  await page.setViewportSize({ width: 1360, height: 680 });
  await editor.openScript('friends.heap', SCRIPT);
  await editor.runCommand('View: Close Primary Side Bar');
  await editor.runCommand('Heap Script: Run GC');
  await page.locator('.squiggly-info, .squiggly-warning').first().waitFor();
  await editor.runCommand('View: Hide Panel');

  await panel.getByRole('button', { name: 'Pause' }).click();
  await page.keyboard.press('PageUp');
  await page.keyboard.press('Home');
  const sentence = panel.locator('.narration-sentence');
  while (!(await sentence.innerText()).startsWith(SENTENCE)) {
    await panel.getByRole('button', { name: 'Step forward' }).click({ timeout: 5000 });
  }
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  console.log(await editor.screenshot('media/run-gc.png'));
} finally {
  await editor.close();
}
