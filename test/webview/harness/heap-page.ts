import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import type { EditorCommand, HostMessage } from '../../../src/view/protocol';
import { pageHtml } from '../../../src/extension/panel/page-html';
import { ViewController } from '../../../src/view/controller/view-controller';
import { HeapViewService } from '../../../src/view/heap-view-service';
import { Execution, type OptionLayers, type RunResult } from '../../../src/gc/execution/run';
import { type Theme, themeVariables } from './themes';

// Nothing listens here: every request of the page is answered by the route below.
const ORIGIN = 'http://localhost';

export interface PageOptions {
  theme?: Theme;
  width?: number;
  height?: number;
  reducedMotion?: boolean;
}

/** The built page in a browser, joined to the real controller, view service and engine. */
export class HeapPage {
  readonly service = new HeapViewService();
  readonly controller: ViewController;
  /** What the page has asked the editor to do. */
  readonly commands: EditorCommand[] = [];
  /** The length of the longest message that the page was sent. */
  longestMessage = 0;
  /** Whether a run starts playing by itself, as it does in the product. Off, a test finds it at its start. */
  autoplays = false;
  private readonly errors: string[] = [];
  private delivery: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly page: Page,
    private theme: Theme,
  ) {
    this.controller = new ViewController({
      heap: this.service,
      uriOfPath: (path) => `file://${path}`,
      post: (message) => this.deliver(message),
      execute: (command) => void this.commands.push(command),
      changed: () => {},
    });
  }

  static async open(browser: Browser, options: PageOptions): Promise<HeapPage> {
    const { theme = 'dark', width = 700, height = 760, reducedMotion } = options;
    const page = await browser.newPage({
      viewport: { width, height },
      reducedMotion: reducedMotion ? 'reduce' : 'no-preference',
    });
    page.setDefaultTimeout(20_000);
    const view = new HeapPage(page, theme);
    page.on('pageerror', (error) => view.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && view.errors.push(message.text()));
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname !== '/') return route.fulfill({ path: join('dist', pathname) });
      const body = pageHtml({ script: '/webview.js', stylesheet: '/webview.css', origin: ORIGIN });
      return route.fulfill({ contentType: 'text/html', body });
    });
    await page.exposeFunction('postToHost', (json: string) => view.controller.receive(JSON.parse(json)));
    await page.addInitScript(
      'window.acquireVsCodeApi = () => ({ postMessage: (m) => postToHost(JSON.stringify(m)), setState() {} })',
    );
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

  /** Runs a script to its end, as Run GC does, and waits for the first picture. */
  async run(text: string, layers: OptionLayers = {}): Promise<RunResult> {
    const execution = this.begin(text, layers);
    while (!execution.run(1_000_000));
    const result = execution.result();
    this.controller.finish(result);
    await this.settled();
    return result;
  }

  /** Starts a run that the test drives with `execution.run(steps)`. */
  begin(text: string, layers: OptionLayers = {}): Execution {
    const script = { file: 'test.heap', text };
    this.controller.begin('file:///test.heap', script, layers);
    return new Execution(script, layers, {
      collection: (record) => this.controller.addCollections([record]),
    });
  }

  /** Waits until the page has drawn all that it asked for. */
  async settled(): Promise<void> {
    await this.delivery;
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

  phase(): Promise<string | null> {
    return this.page.locator('#app').getAttribute('data-phase');
  }

  /** From 0. */
  async collection(): Promise<number> {
    return Number(await this.page.locator('#app').getAttribute('data-collection'));
  }

  sentence(): Promise<string> {
    return this.page.locator('.narration-sentence').innerText();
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

  private deliver(message: HostMessage): void {
    const held = message.type === 'sync' && !this.autoplays;
    const json = JSON.stringify(held ? { ...message, view: { ...message.view, playing: false } } : message);
    this.longestMessage = Math.max(this.longestMessage, json.length);
    // A page that is closed or reloading loses its messages, as a webview does.
    this.delivery = this.delivery
      .then(() => this.page.evaluate((text) => window.postMessage(JSON.parse(text)), json))
      .catch(() => {});
  }
}
