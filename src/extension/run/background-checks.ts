import * as vscode from 'vscode';
import type { EntryScripts } from '../entries/entry-scripts';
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
  private readonly idle = new DocumentTimers(
    IDLE_DELAY_MS,
    (document) => void this.checkAffected(document.uri, (script) => this.checkOn(script) === 'idle'),
  );
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly runner: Runner,
    private readonly results: ScriptResults,
    private readonly entries: EntryScripts,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.idle,
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.checkAffected(uri, () => true)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0) return;
        if (document.languageId === 'heapscript' || entries.scriptsOf(document.uri).length > 0)
          this.idle.restart(document);
      }),
      // A newer run has taken the file, or it was closed.
      results.onDidChange(() => this.abort((request) => results.lastRun(request.uri)?.request !== request)),
    );
  }

  /** After Run GC in a file has run one script: the others that load the file, if edits have outdated their findings. */
  checkOthers(file: vscode.Uri, ran: vscode.Uri): Promise<void> {
    return this.checkAffected(
      file,
      ({ uri }) => uri.toString() !== ran.toString() && this.results.lastRun(uri)?.isEdited === true,
    );
  }

  /** For a user who has asked, whatever `checkOn` says. */
  async checkNow(script: vscode.TextDocument): Promise<void> {
    const request = this.requestUnlessCovered(script);
    if (request) await this.check(request);
  }

  cancel(): void {
    this.waiting.clear();
    this.abort(() => true);
  }

  dispose(): void {
    this.cancel();
    this.subscriptions.dispose();
  }

  /**
   * Checks the scripts that are the file or load it. Of those with no tab and no results, only the one that ran last is
   * checked, so that saving a shared module does not bring back every script that was ever run.
   */
  private async checkAffected(
    file: vscode.Uri,
    isDue: (script: vscode.TextDocument) => boolean,
  ): Promise<void> {
    if (!vscode.workspace.isTrusted) return;
    const entries = (await this.entries.documentsOf(file)).filter(
      ({ uri }, index) => index === 0 || hasTab(uri.toString()) || this.results.lastRun(uri),
    );
    const own = vscode.workspace.textDocuments.filter(({ uri }) => uri.toString() === file.toString());
    for (const script of new Set([...entries, ...own])) if (isDue(script)) this.enqueue(script);
  }

  private checkOn(document: vscode.TextDocument): CheckOn {
    const mayRun = document.languageId === 'heapscript' || this.entries.isChosen(document.uri);
    if (!mayRun || !vscode.workspace.isTrusted) return 'manual';
    return readCheckOn(vscode.workspace.getConfiguration('heapscript', document).get('checkOn'));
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
    if (this.checkOn(document) === 'manual' || !this.entries.isOpen(document.uri)) return undefined;
    return this.requestUnlessCovered(document);
  }

  private requestUnlessCovered(document: vscode.TextDocument): RunRequest | undefined {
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
