import * as vscode from 'vscode';
import { hasTab } from '../open-tabs';
import type { ScriptResults } from '../results/script-results';
import { type CheckOn, readCheckOn, SettingError } from '../settings';
import { DocumentTimers } from './document-timers';
import { placedScript, requestRun, type RunRequest } from './run-request';
import type { Runner } from './runner';
import { workspaceModules } from './workspace-modules';

const IDLE_DELAY_MS = 1000;
/** Save All must not start a heap for every file at once, and one endless script must not hold up the rest. */
const MAX_AT_ONCE = 2;

/** Refreshes findings as `heapscript.checkOn` says, with no panel, output or notification. */
export class BackgroundChecks implements vscode.Disposable {
  private readonly waiting = new Set<vscode.TextDocument>();
  private readonly running = new Map<RunRequest, AbortController>();
  private readonly idle = new DocumentTimers(IDLE_DELAY_MS, (document) => {
    if (checkOn(document) === 'idle') this.enqueue(document);
  });
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly runner: Runner,
    private readonly results: ScriptResults,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.idle,
      vscode.workspace.onDidSaveTextDocument((document) => {
        for (const script of this.affectedBy(document)) this.enqueue(script);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0) return;
        for (const script of this.affectedBy(document))
          if (checkOn(script) === 'idle') this.idle.restart(script);
      }),
      // A newer run has taken the file, or it was closed.
      results.onDidChange(() => this.abort((request) => results.lastRun(request.uri)?.request !== request)),
    );
  }

  cancel(): void {
    this.waiting.clear();
    this.abort(() => true);
  }

  dispose(): void {
    this.cancel();
    this.subscriptions.dispose();
  }

  /** The document, and the scripts that loaded it when they last ran. */
  private affectedBy(document: vscode.TextDocument): vscode.TextDocument[] {
    const importers = this.results.importersOf(document.uri).map(String);
    return [
      document,
      ...vscode.workspace.textDocuments.filter(({ uri }) => importers.includes(uri.toString())),
    ];
  }

  private enqueue(document: vscode.TextDocument): void {
    const request = this.requestFor(document);
    if (!request) return;
    this.waiting.add(document);
    this.abort(({ uri }) => uri.toString() === request.uri.toString());
    this.startWaiting();
  }

  private startWaiting(): void {
    for (const document of this.waiting) {
      if (this.running.size >= MAX_AT_ONCE) return;
      this.waiting.delete(document);
      const request = this.requestFor(document);
      if (request) void this.check(request);
    }
  }

  /** Undefined if the document may not be run automatically, or if its results are up to date. */
  private requestFor(document: vscode.TextDocument): RunRequest | undefined {
    if (checkOn(document) === 'manual' || !hasTab(document.uri.toString())) return undefined;
    try {
      const request = requestRun(document);
      return this.results.covers(request) ? undefined : request;
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      this.results.refuse(document.uri, error.message);
      return undefined;
    }
  }

  private async check(request: RunRequest): Promise<void> {
    const record = this.results.expect(request);
    const run = new AbortController();
    this.running.set(request, run);
    const outcome = await this.runner.run(
      placedScript(request),
      request.layers,
      () => undefined,
      run.signal,
      workspaceModules,
    );
    this.running.delete(request);
    record(outcome);
    this.startWaiting();
  }

  private abort(isUnwanted: (request: RunRequest) => boolean): void {
    for (const [request, run] of this.running) if (isUnwanted(request)) run.abort();
  }
}

function checkOn(document: vscode.TextDocument): CheckOn {
  if (document.languageId !== 'heapscript' || !vscode.workspace.isTrusted) return 'manual';
  return readCheckOn(vscode.workspace.getConfiguration('heapscript', document).get('checkOn'));
}
