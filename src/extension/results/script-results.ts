import * as vscode from 'vscode';
import type { Finding } from '../../gc/execution/run';
import { followEdit } from '../diagnostics/follow-edit';
import type { EntryScripts } from '../entries/entry-scripts';
import { filesInTab, hasTab } from '../open-tabs';
import { isSameRun, type RunRequest } from '../run/run-request';
import type { RunOutcome } from '../run/runner';
import { type DocumentEdit, FinishedRun, type ShownHint } from './finished-run';
import type { ShownFinding } from './shown-finding';
import { type RunStatus, statusOf } from './run-status';

export interface LastRun {
  /** Missing if the run could not start. */
  readonly request?: RunRequest;
  status: RunStatus;
  isEdited: boolean;
}

interface ScriptState {
  readonly uri: vscode.Uri;
  finished?: FinishedRun;
  /** What compiling alone found: at most one. */
  compileErrors: readonly Finding[];
  lastRun?: LastRun;
  /** While a run is under way: the edits made since it began, to any document, since it may yet load any. */
  edits?: DocumentEdit[];
}

/** A preview tab closes just before the next one opens, which may be of the same program. */
const CLOSE_DELAY_MS = 500;

/** The findings and hints of each script that has an open file. They move with their code as it is edited, in any file. */
export class ScriptResults implements vscode.Disposable {
  /** In the order in which their runs finished. */
  private readonly scripts = new Map<string, ScriptState>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  /** Fires for each document whose results may have changed. */
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: vscode.Disposable;
  private closeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly entries: EntryScripts) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      entries.onDidInvalidate((script) => this.forget(script)),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidOpenTextDocument((document) => this.opened(document)),
      vscode.workspace.onDidCloseTextDocument((document) => this.closed(document)),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const file of closed.flatMap(filesInTab)) if (!hasTab(file)) this.leave(vscode.Uri.parse(file));
      }),
    );
  }

  /**
   * The document's findings and marks, from the last finished run of each script. Of two in one place, a finding wins
   * over a mark, and the newer over the older.
   */
  findings(uri: vscode.Uri): readonly ShownFinding[] {
    const runs = this.runsOf(uri);
    return [
      ...runs.map((run) => run.findingsIn(uri.toString())),
      ...runs.flatMap((run) => run.marksIn(uri.toString()).map((mark) => [mark])),
    ].reduce((kept, next) => [...kept, ...without(next, kept)], []);
  }

  /** The findings of the script's last finished run, in every file. */
  findingsOfRun(script: vscode.Uri): readonly ShownFinding[] {
    return this.scripts.get(script.toString())?.finished?.findings ?? [];
  }

  /** The runs' findings, and the compiler's error unless a run met it too. */
  problems(uri: vscode.Uri): readonly (Finding | ShownFinding)[] {
    const findings = this.findings(uri);
    return [...findings, ...without(this.scripts.get(uri.toString())?.compileErrors ?? [], findings)];
  }

  /** From the last run that loaded the document. */
  hints(uri: vscode.Uri): readonly ShownHint[] {
    return this.runsOf(uri).at(0)?.hintsIn(uri.toString()) ?? [];
  }

  lastRun(uri: vscode.Uri): Readonly<LastRun> | undefined {
    return this.scripts.get(uri.toString())?.lastRun;
  }

  /** Whether an identical run is under way, or has finished with no edit since. */
  covers(request: RunRequest): boolean {
    const { lastRun: last, finished } = this.scripts.get(request.uri.toString()) ?? {};
    if (!last || last.isEdited || !isSameRun(last.request, request)) return false;
    // A run that loaded modules may be stale, since they can change on disk.
    return last.status.kind === 'running' || (last.status.kind === 'finished' && !finished?.usedDisk);
  }

  /**
   * Call this at the moment a run takes the file's text, and give the run's outcome to the function it
   * returns. That is ignored if by then the program was closed or a newer run took it.
   */
  expect(request: RunRequest): (outcome: RunOutcome) => void {
    const { uri } = request;
    const state = this.stateOf(uri);
    const run: LastRun = { request, status: { kind: 'running' }, isEdited: false };
    const edits: DocumentEdit[] = [];
    state.lastRun = run;
    state.edits = edits;
    this.changed.fire(uri);
    return (outcome) => {
      if (this.lastRun(uri) !== run) return;
      state.edits = undefined;
      run.status = statusOf(outcome);
      if (outcome.kind === 'finished') this.entries.noteLoaded(uri, outcome.loaded, !outcome.result.failed);
      this.update(state, () => {
        if (outcome.kind !== 'finished') return;
        state.finished = new FinishedRun(request, outcome);
        for (const edit of edits) if (state.finished.follow(edit)) run.isEdited = true;
        this.scripts.delete(uri.toString());
        this.scripts.set(uri.toString(), state);
      });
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
    // A run may have reported the old error too, and that finding is dropped with it.
    for (const run of this.runsOf(uri))
      run.drop(uri.toString(), (finding) => state.compileErrors.some((old) => isSamePlace(old, finding)));
    state.compileErrors = error ? [error] : [];
    this.changed.fire(uri);
  }

  /** Takes away what a new comment suppresses, so that the user need not wait for the next run. */
  dismiss(dismissed: ShownFinding, scope: 'line' | 'file'): void {
    const { origin, code, file, pointsTo } = dismissed;
    const uri = vscode.Uri.parse(origin.files.uriOf(file));
    // The comment has moved it down by a line, or has been added to one that was there.
    const line = this.findings(uri).find(
      (now) =>
        now.origin === origin && (pointsTo ? now.pointsTo && now.line >= dismissed.line : !now.pointsTo),
    )?.line;
    this.changeRunsOf(uri, (run) => {
      run.drop(
        uri.toString(),
        (finding) => finding.code === code && (scope === 'file' || finding.line === line),
      );
      if (scope === 'line' && line !== undefined) run.dropMarks(uri.toString(), line, code);
    });
  }

  dispose(): void {
    clearTimeout(this.closeTimer);
    this.subscriptions.dispose();
  }

  private stateOf(uri: vscode.Uri): ScriptState {
    const state = this.scripts.get(uri.toString()) ?? { uri, compileErrors: [] };
    this.scripts.set(uri.toString(), state);
    return state;
  }

  /** Newest first. */
  private runsOf(uri: vscode.Uri): FinishedRun[] {
    return [...this.scripts.values()]
      .flatMap(({ finished }) => (finished?.files.at(uri.toString()) ? finished : []))
      .reverse();
  }

  private changeRunsOf(uri: vscode.Uri, change: (run: FinishedRun) => void): void {
    for (const state of [...this.scripts.values()]) {
      const { finished } = state;
      if (finished?.files.at(uri.toString())) this.update(state, () => change(finished));
    }
  }

  /** Tells of every document that showed something of the script's before the change, or does after it. */
  private update(state: ScriptState, change: () => void): void {
    const before = state.finished?.documents ?? [];
    change();
    for (const uri of new Set([state.uri.toString(), ...before, ...(state.finished?.documents ?? [])]))
      this.changed.fire(uri === state.uri.toString() ? state.uri : vscode.Uri.parse(uri));
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    // An output channel is a document too, and changes all the time.
    if (contentChanges.length === 0 || document.uri.scheme === 'output') return;
    const uri = document.uri.toString();
    const edits = contentChanges.map((edit) => ({ uri, edit }));
    for (const state of [...this.scripts.values()]) {
      state.edits?.push(...edits);
      const isOwn = uri === state.uri.toString();
      if (!isOwn && !this.entries.modulesOf(state.uri).has(uri)) continue;
      this.update(state, () => {
        for (const each of edits) {
          state.finished?.follow(each);
          if (isOwn) state.compileErrors = followEdit(state.compileErrors, each.edit);
        }
        if (state.lastRun) state.lastRun.isEdited = true;
      });
    }
  }

  /** A file that no editor held may have changed on disk, with no edit to follow. */
  private opened(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    for (const state of [...this.scripts.values()]) {
      const { finished, lastRun } = state;
      if (!finished?.files.at(uri)) continue;
      this.update(state, () => {
        if (finished.dropIfChanged(uri, document.getText()) && lastRun) lastRun.isEdited = true;
      });
    }
  }

  private closed(document: vscode.TextDocument): void {
    const { uri } = document;
    // A document that closes under its tab has been given another language.
    if (hasTab(uri.toString())) this.forget(uri);
    else this.leave(uri);
    for (const run of this.runsOf(uri)) run.noteText(uri.toString(), document.getText());
  }

  /** The file has no tab any more. A program's results go with the last of its files. */
  private leave(file: vscode.Uri): void {
    const state = this.scripts.get(file.toString());
    if (state && this.entries.modulesOf(file).size === 0) this.forget(file);
    else if (state) this.update(state, () => (state.compileErrors = []));
    clearTimeout(this.closeTimer);
    this.closeTimer = setTimeout(() => {
      for (const { uri } of [...this.scripts.values()]) if (!this.entries.isOpen(uri)) this.forget(uri);
    }, CLOSE_DELAY_MS);
  }

  private forget(script: vscode.Uri): void {
    const state = this.scripts.get(script.toString());
    if (state) this.update(state, () => this.scripts.delete(script.toString()));
    else this.changed.fire(script);
  }
}

function without<Item extends Finding>(findings: readonly Item[], others: readonly Finding[]): Item[] {
  return findings.filter((finding) => !others.some((other) => isSamePlace(other, finding)));
}

/** For two findings in one document. */
function isSamePlace(a: Finding, b: Finding): boolean {
  return a.code === b.code && a.line === b.line && a.column === b.column;
}
