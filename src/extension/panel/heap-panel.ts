import * as vscode from 'vscode';
import type { StopEvent } from '../../dap/protocol';
import type { CollectionRecord, Finding, OptionLayers, RunResult, Script } from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import { withoutLinks } from '../notification-text';
import { chooseCollector, forgetChosenCollectors } from '../run/chosen-collectors';
import type { RunFiles } from '../../modules/run-files';
import { uriOfPath } from '../run/script-place';
import type { DebugLaunch, DebugView } from '../../view/controller/debug-run';
import { EditorLinks } from './editor-links';
import type { Cause, DebugState, PageMessage } from '../../view/protocol';
import { pageHtml } from './page-html';
import type { ShownComparison } from '../../view/controller/shown-comparison';
import { ViewController, type SavedView } from '../../view/controller/view-controller';
import { ViewWorker } from './view-worker';

const VIEW_TYPE = 'heapscript.heapView';
const SAVED_STATE_KEY = 'heapView.v2';
const SAVE_DELAY_MS = 500;

/** Joins the panel's controller to VS Code: the webview, the editor and the workspace's storage. */
export class HeapPanel implements DebugView, vscode.Disposable {
  private readonly worker = new ViewWorker();
  private readonly controller: ViewController;
  private readonly serializer: vscode.Disposable;
  private panel: vscode.WebviewPanel | undefined;
  private links: EditorLinks | undefined;
  /** Each launch opens the panel once. After that, a user who closes or hides it is left alone. */
  private readonly openedFor = new WeakSet<DebugLaunch>();
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.controller = new ViewController({
      heap: this.worker,
      uriOfPath,
      post: (message) => {
        if (!this.panel) return;
        this.panel.title = this.controller.title;
        void this.panel.webview.postMessage(message);
      },
      execute: (command) =>
        void this.links
          ?.execute(command)
          .catch((error: unknown) =>
            vscode.window.showErrorMessage(withoutLinks(`Heap Script: ${String(error)}`)),
          ),
      changed: () => {
        this.links?.updateMarker();
        this.saveSoon();
      },
    });
    this.serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => this.revive(panel),
    });
  }

  /** Opens it beside the editor, which keeps the focus. */
  show(): void {
    if (this.panel) return this.panel.visible ? undefined : this.panel.reveal(undefined, true);
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.attach(
      vscode.window.createWebviewPanel(VIEW_TYPE, this.controller.title, where, this.webviewOptions()),
    );
  }

  begin(uri: vscode.Uri, script: Script, layers: OptionLayers): void {
    this.controller.begin(uri.toString(), script, layers);
  }

  beginComparison(uri: vscode.Uri, script: Script): ShownComparison {
    return this.controller.beginComparison(uri.toString(), script);
  }

  showStop(debuggee: DebugLaunch, event: StopEvent, cause: Cause | undefined, moves: boolean): void {
    this.controller.showStop(debuggee, event, cause, moves);
    if (!this.openedFor.has(debuggee)) this.show();
    this.openedFor.add(debuggee);
  }

  debuggerIs(debuggee: DebugLaunch, activity: DebugState['activity']): void {
    this.controller.debuggerIs(debuggee, activity);
  }

  inspect(id: number): void {
    this.controller.inspect(id);
    this.show();
  }

  addModules(loaded: Loaded): void {
    this.controller.addModules(loaded);
  }

  /** Whether the run on show read just these texts. */
  hasRun(files: RunFiles): boolean {
    return this.controller.files?.hasSameTexts(files) ?? false;
  }

  addCollections(records: readonly CollectionRecord[]): void {
    this.controller.addCollections(records);
  }

  finish(result: RunResult): void {
    this.controller.finish(result);
  }

  /** For a finding of the run on show. False, and nothing happens, if it has no objects there to show. */
  showFinding(finding: Finding): boolean {
    const isShown = this.controller.showFinding(finding);
    if (isShown) this.show();
    return isShown;
  }

  cancelled(): void {
    this.controller.cancelled();
  }

  crashed(message: string): void {
    this.controller.crashed(message);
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
      this.controller.restore(saved);
      chooseCollector(saved.session.uri, saved.session.layers.overrides?.collector);
    }
    panel.webview.options = this.webviewOptions();
    this.attach(panel);
  }

  private attach(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    const { webview } = panel;
    const address = (file: string): string => webview.asWebviewUri(this.built(file)).toString();
    webview.onDidReceiveMessage((message: PageMessage) => this.controller.receive(message));
    this.links = new EditorLinks(this.controller, panel);
    panel.onDidDispose(() => {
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
      void this.context.workspaceState.update(SAVED_STATE_KEY, this.controller.save());
    }, SAVE_DELAY_MS);
  }
}
