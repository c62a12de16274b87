import * as vscode from 'vscode';
import type { OptionLayers } from '../../gc/execution/run';
import { filesInTab, hasTab } from '../open-tabs';
import type { ScriptResults } from '../results/script-results';
import { DocumentTimers } from '../run/document-timers';
import { requestRun, scriptOf } from '../run/run-request';
import { SettingError } from '../settings';
import { WorkerStoppedError } from '../worker/connection';
import type { SyntaxWorker } from './syntax-worker';

const TYPING_DELAY_MS = 300;

/** Compiles heap scripts as they are opened and edited. It runs nothing, so it needs no trust. */
export class SyntaxChecks implements vscode.Disposable {
  private readonly timers = new DocumentTimers(TYPING_DELAY_MS, (document) => void this.check(document));
  private readonly compiling = new Set<vscode.TextDocument>();
  private readonly subscriptions = vscode.Disposable.from(
    this.timers,
    vscode.workspace.onDidOpenTextDocument((document) => this.schedule([document])),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.schedule([document]);
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => {
      const files = opened.flatMap(filesInTab);
      this.schedule(vscode.workspace.textDocuments.filter(({ uri }) => files.includes(uri.toString())));
    }),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('heapscript')) this.schedule(vscode.workspace.textDocuments);
    }),
  );

  constructor(
    private readonly worker: SyntaxWorker,
    private readonly results: ScriptResults,
  ) {
    this.schedule(vscode.workspace.textDocuments);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private schedule(documents: readonly vscode.TextDocument[]): void {
    for (const document of documents) if (document.languageId === 'heapscript') this.timers.restart(document);
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    if (!isBeingEdited(document)) return;
    // A huge script compiles more slowly than it is typed, and its versions must not pile up in the worker.
    if (this.compiling.has(document)) return this.timers.restart(document);
    const { version } = document;
    this.compiling.add(document);
    try {
      const error = await this.worker.remote.checkSyntax(scriptOf(document), layersFor(document));
      if (document.version === version && isBeingEdited(document))
        this.results.setCompileError(document.uri, error);
    } catch (error) {
      if (!(error instanceof WorkerStoppedError)) throw error;
    } finally {
      this.compiling.delete(document);
    }
  }
}

/** Leaves out the old side of a diff, and documents that only other extensions have opened. */
function isBeingEdited({ uri, languageId }: vscode.TextDocument): boolean {
  const isReadOnly = vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;
  return languageId === 'heapscript' && !isReadOnly && hasTab(uri.toString());
}

/** A bad setting is for a run to report. Syntax errors show all the same. */
function layersFor(document: vscode.TextDocument): OptionLayers {
  try {
    return requestRun(document).layers;
  } catch (error) {
    if (error instanceof SettingError) return {};
    throw error;
  }
}
