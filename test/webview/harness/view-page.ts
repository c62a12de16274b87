import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { ViewController } from '../../../src/view/controller/view-controller';
import { pageHtml } from '../../../src/view/page-html';
import type { EditorCommand, HostMessage } from '../../../src/view/protocol';
import { closeAfterTest, PAGE_FOLDER, sharedBrowser } from './browser';
import { BrowserTransport } from './browser-transport';
import { type Theme, themeVariables } from './themes';

// Nothing listens here: every request of the page is answered by the route below.
const ORIGIN = 'http://localhost';

export interface PageOptions {
  theme?: Theme;
  width?: number;
  height?: number;
  reducedMotion?: boolean;
}

/** The real page in a browser, connected to a real controller. It needs no engine. */
export class ViewPage {
  /** What the page has asked the editor to do. */
  readonly commands: EditorCommand[] = [];
  readonly controller = new ViewController({
    execute: (command) => void this.commands.push(command),
    setTitle() {},
    changed() {},
  });
  readonly transport: BrowserTransport;
  /** Whether a run starts playing by itself, as it does in the product. Off, a test finds it at its start. */
  autoplays = false;
  private readonly errors: string[] = [];

  constructor(
    readonly page: Page,
    private theme: Theme,
  ) {
    this.transport = new BrowserTransport(page);
    this.controller.connect({
      send: (message) => this.transport.send(this.autoplays ? message : paused(message)),
      listen: (receive) => this.transport.listen(receive),
    });
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async open<View extends ViewPage>(
    this: new (page: Page, theme: Theme) => View,
    { theme = 'dark', width = 700, height = 760, reducedMotion }: PageOptions = {},
  ): Promise<View> {
    const browser = await sharedBrowser();
    const page = await browser.newPage({
      viewport: { width, height },
      reducedMotion: reducedMotion ? 'reduce' : 'no-preference',
    });
    page.setDefaultTimeout(20_000);
    const view = new this(page, theme);
    closeAfterTest(view);
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname !== '/') return route.fulfill({ path: join(PAGE_FOLDER, pathname) });
      const body = pageHtml({ script: '/page.js', stylesheet: '/page.css', origin: ORIGIN });
      return route.fulfill({ contentType: 'text/html', body });
    });
    await view.transport.install();
    await view.reload();
    return view;
  }

  /** Loads the page afresh, as VS Code does when a hidden panel is shown again. */
  async reload(): Promise<void> {
    await this.page.goto(ORIGIN);
    await this.setTheme(this.theme);
    await this.page.locator('#app > *').first().waitFor({ state: 'attached' });
    await this.settled();
  }

  async setTheme(theme: Theme): Promise<void> {
    this.theme = theme;
    await this.page.evaluate(
      ([name, variables]) => {
        document.body.className = `vscode-${name}`;
        for (const [variable, value] of variables)
          document.documentElement.style.setProperty(variable, value);
      },
      [theme, themeVariables(theme)] as const,
    );
  }

  /** Waits until the page has drawn all that it asked for. */
  async settled(): Promise<void> {
    await this.transport.delivery;
    const frame = () => this.page.evaluate(() => new Promise(requestAnimationFrame));
    await frame();
    await this.page.locator('#app[aria-busy=false]').waitFor();
    await frame();
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click();
    await this.settled();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settled();
    }
  }

  card(title: string): Locator {
    return this.page.locator('.card', {
      has: this.page.locator('.card-title').getByText(title, { exact: true }),
    });
  }

  /** The titles of the cards that are drawn in a state, sorted. */
  async titles(state: string): Promise<string[]> {
    return (await this.page.locator(`.card[data-state=${state}] .card-title`).allTextContents()).sort();
  }

  /** Saves `.build/screenshots/NAME.png` and returns its path. */
  async screenshot(name: string): Promise<string> {
    const path = resolve(`.build/screenshots/${name}.png`);
    await this.page.screenshot({ path, animations: 'disabled' });
    return path;
  }

  /** Fails if the page threw or logged an error, which includes a breach of its CSP. */
  async close(): Promise<void> {
    await this.page.close();
    assert.deepEqual(this.errors, []);
  }
}

function paused(message: HostMessage): HostMessage {
  return message.type === 'sync' ? { ...message, view: { ...message.view, playing: false } } : message;
}
