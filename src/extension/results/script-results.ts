import * as vscode from 'vscode';
import type { Finding } from '../../gc/execution';
import { type Edit, followEdit, movePlaces } from '../diagnostics/follow-edit';
import { filesInTab, hasTab } from '../open-tabs';
import { isSameRun, type RunRequest } from '../run/run-request';
import type { RunOutcome } from '../run/runner';
import { type LineHint, lineHints } from './line-hints';
import { type RunStatus, statusOf } from './run-status';

/** A finding where its code is now. `origin` stays the same object however often it moves. */
export interface ShownFinding extends Finding {
  readonly origin: { readonly request: RunRequest; readonly reported: Finding };
}

export interface LastRun {
  /** Missing if the run could not start. */
  readonly request?: RunRequest;
  status: RunStatus;
  isEdited: boolean;
}

interface FileState {
  readonly uri: vscode.Uri;
  findings: readonly ShownFinding[];
  hints: readonly LineHint[];
  /** What compiling alone found: at most one. */
  compileErrors: readonly Finding[];
  lastRun?: LastRun;
  /** While a run is under way, the edits made since it took the text. */
  edits?: Edit[];
}

/** What is known about each open script, kept on the code it is about as that is edited. */
export class ScriptResults implements vscode.Disposable {
  private readonly files = new Map<string, FileState>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const file of closed.flatMap(filesInTab)) if (!hasTab(file)) this.forget(file);
    }),
  );

  /** Those of the last run that finished. */
  findings(uri: vscode.Uri): readonly ShownFinding[] {
    return this.files.get(uri.toString())?.findings ?? [];
  }

  /** The run's findings, and the compiler's error unless the run met it too. */
  problems(uri: vscode.Uri): readonly Finding[] {
    const findings = this.findings(uri);
    return [...findings, ...without(this.files.get(uri.toString())?.compileErrors ?? [], findings)];
  }

  hints(uri: vscode.Uri): readonly LineHint[] {
    return this.files.get(uri.toString())?.hints ?? [];
  }

  lastRun(uri: vscode.Uri): Readonly<LastRun> | undefined {
    return this.files.get(uri.toString())?.lastRun;
  }

  /** Whether this very run is on show, untouched by edits, or on its way. */
  covers(request: RunRequest): boolean {
    const last = this.lastRun(request.uri);
    if (!last || last.isEdited || !isSameRun(last.request, request)) return false;
    return last.status.kind === 'running' || last.status.kind === 'finished';
  }

  /**
   * Call this at the moment a run takes the file's text, and give the run's outcome to the function it
   * returns. That is ignored if by then the file was closed or a newer run took it.
   */
  expect(request: RunRequest): (outcome: RunOutcome) => void {
    const { uri, script } = request;
    const state = this.stateOf(uri);
    const run: LastRun = { request, status: { kind: 'running' }, isEdited: false };
    const edits: Edit[] = [];
    state.lastRun = run;
    state.edits = edits;
    this.changed.fire(uri);
    return (outcome) => {
      if (this.lastRun(uri) !== run) return;
      state.edits = undefined;
      run.status = statusOf(outcome);
      if (outcome.kind === 'finished') {
        const findings = outcome.result.findings.map((reported) => ({
          ...reported,
          origin: { request, reported },
        }));
        state.findings = edits.reduce<ShownFinding[]>(followEdit, findings);
        state.hints = edits.reduce<LineHint[]>(movePlaces, lineHints(script, outcome.allocations));
      }
      this.changed.fire(uri);
    };
  }

  /** Notes why a run that nobody asked for could not start. */
  refuse(uri: vscode.Uri, reason: string): void {
    const state = this.stateOf(uri);
    if (state.lastRun?.status.kind === 'running') return;
    state.lastRun = { status: { kind: 'unchecked', reason }, isEdited: false };
    this.changed.fire(uri);
  }

  /** For the file's text as it is now. */
  setCompileError(uri: vscode.Uri, error: Finding | undefined): void {
    const state = this.stateOf(uri);
    // A run's copy of the old error goes with it.
    state.findings = without(state.findings, state.compileErrors);
    state.compileErrors = error ? [error] : [];
    this.changed.fire(uri);
  }

  /** Takes away what a new comment suppresses, so that the user need not wait for the next run. */
  dismiss({ origin, code }: ShownFinding, scope: 'line' | 'file'): void {
    const state = this.files.get(origin.request.uri.toString());
    if (!state) return;
    const line = state.findings.find((finding) => finding.origin === origin)?.line;
    state.findings = state.findings.filter(
      (finding) => finding.code !== code || (scope === 'line' && finding.line !== line),
    );
    this.changed.fire(state.uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private stateOf(uri: vscode.Uri): FileState {
    const state = this.files.get(uri.toString()) ?? { uri, findings: [], hints: [], compileErrors: [] };
    this.files.set(uri.toString(), state);
    return state;
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const state = this.files.get(document.uri.toString());
    if (!state || contentChanges.length === 0) return;
    for (const change of contentChanges) {
      state.edits?.push(change);
      state.findings = followEdit(state.findings, change);
      state.compileErrors = followEdit(state.compileErrors, change);
      state.hints = movePlaces(state.hints, change);
    }
    if (state.lastRun) state.lastRun.isEdited = true;
    this.changed.fire(state.uri);
  }

  private forget(file: string): void {
    const state = this.files.get(file);
    this.files.delete(file);
    if (state) this.changed.fire(state.uri);
  }
}

function without<Item extends Finding>(findings: readonly Item[], others: readonly Finding[]): Item[] {
  return findings.filter(
    ({ code, line, column }) =>
      !others.some((other) => other.code === code && other.line === line && other.column === column),
  );
}
