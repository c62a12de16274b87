// Renders media/icon.svg to media/icon.png, as an extension's icon may not be an SVG.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { installBrowser } from './editor/browser.mjs';
import { ROOT } from './project.mjs';

const { executablePath, env } = await installBrowser();
const browser = await chromium.launch({
  executablePath,
  env: { ...process.env, ...env },
  args: ['--disable-background-networking', '--disable-gpu'],
});
try {
  const page = await browser.newPage();
  await page.setContent(readFileSync(join(ROOT, 'media/icon.svg'), 'utf8'));
  await page.locator('svg').screenshot({ path: join(ROOT, 'media/icon.png'), omitBackground: true });
} finally {
  await browser.close();
}
