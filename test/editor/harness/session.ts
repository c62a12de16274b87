import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { startServer } from '../../../scripts/editor/server.mjs';
import { emptyExtension } from '../../../scripts/editor/test-extension.mjs';

export type Settings = Record<string, unknown>;

const QUIET_SETTINGS: Settings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  // A JavaScript file would otherwise start two TypeScript servers, and a search for its types on the network.
  'typescript.tsserver.useSyntaxServer': 'always',
  'typescript.disableAutomaticTypeAcquisition': true,
  // Without a GPU, each frame of an animation costs the tests a core.
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'chat.commandCenter.enabled': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const IN_THE_BROWSER: Settings = { 'remote.extensionKind': { 'heapscript.heapscript': ['web'] } };

export interface SessionOptions {
  /** Leaves workspace trust on, so that the workspace opens in Restricted Mode. */
  workspaceTrust?: boolean;
  /** Runs the extension in the browser's own extension host, and not in the server's. */
  web?: boolean;
}

/** One embedded editor and one browser, with a temporary workspace and user data of their own. */
export interface Session {
  page: Page;
  workspace: string;
  /** Logs in and opens the workspace with the VSIX installed. */
  open(extensionTestsPath?: string): Promise<void>;
  writeSettings(settings: Settings): void;
  close(): Promise<void>;
}

export async function startSession({ workspaceTrust, web }: SessionOptions = {}): Promise<Session> {
  const installed = process.env.HEAPSCRIPT_TEST_EDITOR;
  if (!installed) throw new Error('Run the editor tests with "npm run test:editor".');
  const { entry, browser: executable, extensions } = JSON.parse(installed);

  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'heapscript-')));
  const [workspace, dataFolder] = [join(folder, 'workspace'), join(folder, 'data')];
  mkdirSync(workspace);
  const writeScope = (scope: string, settings: Settings) => {
    mkdirSync(join(dataFolder, scope), { recursive: true });
    writeFileSync(join(dataFolder, scope, 'settings.json'), JSON.stringify(settings));
  };
  writeScope('User', { ...QUIET_SETTINGS, ...(web && IN_THE_BROWSER) });
  // The machine's settings override the user's, and unlike those they are watched for changes on disk.
  const writeSettings = (settings: Settings) => writeScope('Machine', settings);
  writeSettings({});

  const [server, browser] = await Promise.all([
    startServer({ entry, extensions, dataFolder, workspaceTrust }),
    chromium.launch({
      executablePath: executable.executablePath,
      env: { ...process.env, ...executable.env },
      args: ['--disable-background-networking', '--disable-gpu'],
    }),
  ]);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(60_000);

  return {
    page,
    workspace,
    writeSettings,
    async open(extensionTestsPath) {
      const paths = extensionTestsPath
        ? { extensionTestsPath, extensionDevelopmentPath: emptyExtension(folder) }
        : {};
      await page.goto(server.url(workspace, paths));
      await page.locator('input[name=password]').fill(server.password);
      await page.keyboard.press('Enter');
    },
    async close() {
      await browser.close();
      await server.stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
