import * as vscode from 'vscode';
import { restoreView, type SavedView, saveView } from '../../view/controller/saved-view';
import { ScriptPresenter } from '../../view/controller/script-presenter';
import type { ScriptContext } from '../../view/controller/shown-script';
import { ViewController } from '../../view/controller/view-controller';
import { pageHtml } from '../../view/page-html';
import { withoutLinks } from '../notification-text';
import { chooseCollector, forgetChosenCollectors } from '../run/chosen-collectors';
import { uriOfPath } from '../run/script-place';
import { EditorLinks } from './editor-links';
import { ViewWorker } from './view-worker';
import { webviewTransport } from './webview-transport';

const VIEW_TYPE = 'heapscript.heapView';
const SAVED_STATE_KEY = 'heapView.v2';
const SAVE_DELAY_MS = 500;

/** Hosts the heap view in VS Code: its webview, its links to the editors and its place in the workspace's storage. */
export class HeapPanel implements vscode.Disposable {
  readonly controller = new ViewController({
    execute: (command) =>
      void this.links
        ?.execute(command)
        .catch((error: unknown) =>
          vscode.window.showErrorMessage(withoutLinks(`Heap Script: ${String(error)}`)),
        ),
    setTitle: (title) => {
      if (this.panel) this.panel.title = title;
    },
    changed: () => {
      this.links?.updateMarker();
      this.saveSoon();
    },
  });
  private readonly worker = new ViewWorker();
  private readonly scriptContext: ScriptContext = {
    controller: this.controller,
    replay: this.worker,
    uriOfPath,
  };
  readonly scripts = new ScriptPresenter(this.scriptContext);
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: async (panel) => this.revive(panel),
  });
  private panel: vscode.WebviewPanel | undefined;
  private links: EditorLinks | undefined;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Opens it beside the editor, which keeps the focus. */
  show(): void {
    if (this.panel) return this.panel.visible ? undefined : this.panel.reveal(undefined, true);
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.attach(
      vscode.window.createWebviewPanel(VIEW_TYPE, this.controller.title, where, this.webviewOptions()),
    );
  }

  /** Leaves the panel's tab alone, so that VS Code brings it back after a reload. */
  dispose(): void {
    clearTimeout(this.saveTimer);
    this.links?.dispose();
    this.serializer.dispose();
    this.worker.dispose();
  }

  private revive(panel: vscode.WebviewPanel): void {
    // A restored tab is revived only when it is first shown, and by then a run may have opened another.
    if (this.panel) return void panel.dispose();
    const saved = this.context.workspaceState.get<SavedView>(SAVED_STATE_KEY);
    // Showing a run replays its script, which Restricted Mode must not do unasked.
    if (saved && vscode.workspace.isTrusted) {
      restoreView(this.scriptContext, saved);
      chooseCollector(saved.session.uri, saved.session.layers.overrides?.collector);
    }
    panel.webview.options = this.webviewOptions();
    this.attach(panel);
  }

  private attach(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    const { webview } = panel;
    const address = (file: string): string => webview.asWebviewUri(this.built(file)).toString();
    const disconnect = this.controller.connect(webviewTransport(webview));
    this.links = new EditorLinks(this.scripts, panel);
    panel.onDidDispose(() => {
      disconnect();
      this.links?.dispose();
      this.panel = this.links = undefined;
      forgetChosenCollectors();
    });
    webview.html = pageHtml({
      script: address('webview.js'),
      stylesheet: address('webview.css'),
      origin: webview.cspSource,
    });
  }

  private webviewOptions(): vscode.WebviewOptions {
    return { enableScripts: true, localResourceRoots: [this.built()] };
  }

  private built(...path: string[]): vscode.Uri {
    return vscode.Uri.joinPath(this.context.extensionUri, 'dist', ...path);
  }

  private saveSoon(): void {
    this.saveTimer ??= setTimeout(() => {
      this.saveTimer = undefined;
      void this.context.workspaceState.update(SAVED_STATE_KEY, saveView(this.controller));
    }, SAVE_DELAY_MS);
  }
}
