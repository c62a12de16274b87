import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from './eventually';
import { startSession, type Session, type SessionOptions, type Settings } from './session';

const THEMES = {
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  light: { name: 'Default Light Modern', className: 'vs' },
  'high-contrast': { name: 'Default High Contrast', className: 'hc-black' },
  'high-contrast-light': { name: 'Default High Contrast Light', className: 'hc-light' },
};

const PICK_TIMEOUT_MS = 4000;

/** A row of the Problems view. Lines and columns start at 1. */
export interface Problem {
  file: string;
  severity: 'error' | 'warning' | 'info';
  message: string;
  source: string;
  code: string;
  line: number;
  column: number;
}

/** A real VS Code with the VSIX installed, driven as a user drives it. `page` is there for all the rest. */
export class Editor {
  readonly page: Page;
  /** The open folder: a temporary one, empty at first. */
  readonly workspace: string;
  private settings: Settings = {};
  private settingsRevision = 0;

  private constructor(private readonly session: Session) {
    this.page = session.page;
    this.workspace = session.workspace;
  }

  /** Starts an editor that the caller must close. Most tests want `sharedEditor()` instead. */
  static async start(options?: SessionOptions): Promise<Editor> {
    const editor = new Editor(await startSession(options));
    await editor.session.open();
    await editor.waitForWorkbench();
    return editor;
  }

  /** The content of the visible webview. */
  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  }

  /** Writes a file in the workspace and returns its path. */
  writeFile(name: string, text: string): string {
    const path = join(this.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  /** Writes a file, opens it with the keyboard focus, and returns its text editor. */
  async openScript(name: string, text: string): Promise<Locator> {
    const overwrites = existsSync(join(this.workspace, name));
    const path = this.writeFile(name, text);
    await this.pick(path, name.split('/').at(-1)!);
    const selector = `.monaco-editor[data-uri$="${pathToFileURL(path).pathname}"]`;
    const textEditor = this.page.locator(`.editor-group-container ${selector}`).first();
    await this.page.locator(`.editor-group-container.active ${selector} .view-line`).first().waitFor();
    if (overwrites) await this.runCommand('File: Revert File');
    return textEditor;
  }

  /** Types `title` in the palette and runs the first command whose label contains it. */
  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  /** An earlier test may have left Problems or the output open, which takes a third of the heap view's height. */
  async closeBottomPanel(): Promise<void> {
    await this.arrangePanel(this.page.locator('.part.panel'), 'hidden', 'View: Toggle Panel Visibility');
  }

  /** Brings the Output view to the front of the bottom panel. */
  async showOutput(): Promise<Locator> {
    const view = this.page.locator('.part.panel .output-view');
    await this.arrangePanel(view, 'visible', 'Output: Focus on Output View');
    return view;
  }

  /** Adds to the settings (`undefined` removes one), and waits until the workbench has applied them. */
  async setSettings(settings: Settings): Promise<void> {
    this.settings = { ...this.settings, ...settings };
    // A colour that nothing here shows carries a revision number, which makes the change observable.
    const revision = `#${(++this.settingsRevision).toString(16).padStart(6, '0')}`;
    this.session.writeSettings({
      ...this.settings,
      'workbench.colorCustomizations': { 'merge.border': revision },
    });
    await this.page.waitForFunction(
      (colour) =>
        getComputedStyle(document.querySelector('.monaco-workbench')!).getPropertyValue(
          '--vscode-merge-border',
        ) === colour,
      revision,
    );
  }

  async setTheme(theme: keyof typeof THEMES): Promise<void> {
    await this.setSettings({ 'workbench.colorTheme': THEMES[theme].name });
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  /** Reloads the window, which restarts the extension host and restores editors and panels. */
  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await this.waitForWorkbench();
  }

  /** Opens the Problems view if need be, and reads the rows that fit in it now. Wrap it in `eventually` to wait. */
  async problems(): Promise<Problem[]> {
    const view = this.page.locator('.markers-panel');
    await this.arrangePanel(view, 'visible', 'View: Focus Problems');
    return this.page.evaluate(() => {
      // A view that has just been replaced has no rows, which must not pass for no problems.
      if (!document.querySelector('.markers-panel')?.checkVisibility())
        throw new Error('Problems is not showing.');
      const rows = [...document.querySelectorAll<HTMLElement>('.markers-panel .monaco-list-row')];
      const problems: Problem[] = [];
      let file = '';
      for (const row of rows.sort((a, b) => Number(a.dataset.index) - Number(b.dataset.index))) {
        const text = (selector: string) => row.querySelector(selector)?.textContent ?? '';
        const level = row.getAttribute('aria-level');
        if (level === '1') file = text('.label-name');
        if (level !== '2') continue;
        const [line, column] = text('.marker-line').match(/\d+/g)!.map(Number);
        problems.push({
          file,
          severity: (['error', 'warning', 'info'] as const).find((name) =>
            row.querySelector(`.codicon-${name}`),
          )!,
          message: [...row.querySelectorAll('.marker-message')].map((part) => part.textContent).join('\n'),
          source: text('.marker-source'),
          code: text('.marker-code, .code-link').replace(/^\(|\)$/g, ''),
          line,
          column,
        });
      }
      return problems;
    });
  }

  /** Saves a PNG and returns its path. A bare name goes to `.build/screenshots/NAME.png`. */
  async screenshot(nameOrPath: string): Promise<string> {
    const path = resolve(nameOrPath.endsWith('.png') ? nameOrPath : `.build/screenshots/${nameOrPath}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  async close(): Promise<void> {
    await this.session.close();
  }

  private async waitForWorkbench(): Promise<void> {
    await this.page.locator('.monaco-workbench .statusbar-item').first().waitFor();
    await this.page.waitForFunction(() => performance.getEntriesByName('code/didLoadExtensions').length > 0);
  }

  /**
   * A run's first output, and a debugger's start, open their own view in the bottom panel some time after the command
   * that caused them. That can undo `command` before its effect is seen, and then no wait would end without it again.
   */
  private async arrangePanel(part: Locator, state: 'visible' | 'hidden', command: string): Promise<void> {
    await eventually(async () => {
      if ((await part.isVisible()) === (state === 'visible')) return;
      await this.runCommand(command);
      await part.waitFor({ state, timeout: PICK_TIMEOUT_MS });
    });
  }

  /** The list does not refresh when a command appears later, and a view that opens takes the focus, so retry. */
  private async pick(query: string, label: string): Promise<void> {
    const widget = this.page.locator('.quick-input-widget');
    const row = widget.locator('.monaco-list-row .label-name', { hasText: label }).first();
    let patience = 250;
    await eventually(async () => {
      // Looking again does no harm, so the first waits are short. A click must not be made twice.
      const briefly = { timeout: (patience = Math.min(2 * patience, PICK_TIMEOUT_MS)) };
      if (await widget.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await widget.locator('.quick-input-box input').fill(query, briefly);
      await row.waitFor(briefly);
      await row.click({ timeout: PICK_TIMEOUT_MS });
    });
    // Left where it clicked, the pointer would open a hover over whatever comes next.
    await this.page.mouse.move(0, 0);
  }
}
