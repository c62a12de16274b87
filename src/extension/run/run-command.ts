import * as vscode from 'vscode';
import { COLLECTOR_NAMES, type CollectorName, type Finding } from '../../gc/execution/run';
import { formatBytes, formatCount } from '../../text';
import { progressAt } from '../../view/controller/shown-comparison';
import type { ShownRun } from '../../view/controller/shown-run';
import type { EntryScripts } from '../entries/entry-scripts';
import { withoutLinks } from '../notification-text';
import { keepTab } from '../open-tabs';
import type { HeapPanel } from '../panel/heap-panel';
import type { ShownFinding } from '../results/shown-finding';
import type { ScriptResults } from '../results/script-results';
import { SettingError } from '../settings';
import type { BackgroundChecks } from './background-checks';
import { chooseFile, NothingToRunError, openEntry, openScript, scriptName } from './choose-script';
import { chooseCollector } from './chosen-collectors';
import type { RunBatch } from './run-batch';
import type { RunOutput } from './run-output';
import { RunProgress } from './run-progress';
import { isSameRun, placedScript, requestRun, type RunRequest } from './run-request';
import type { Runner, RunOutcome } from './runner';
import { workspaceModules } from './workspace-modules';

/** "Run GC" and "Compare Collectors": one at a time, shown in the heap view, the output and the editor. */
export class RunCommand implements vscode.Disposable {
  private current: AbortController | undefined;
  /** The run that the heap view and the output belong to. A comparison does not replace it. */
  private lastRun: AbortController | undefined;
  private lastScript: vscode.Uri | undefined;
  /** The run that the heap view holds, once it has finished. */
  private inPanel: RunRequest | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly panel: HeapPanel,
    private readonly output: RunOutput,
    private readonly results: ScriptResults,
    private readonly entries: EntryScripts,
    private readonly checks: BackgroundChecks,
  ) {}

  /** Runs the program that the file is part of. Resolves when the run is over, however it ended. */
  run(target: unknown): Promise<void> {
    return this.withFile(target, async (file) => {
      for (let isDone = false; !isDone;) {
        const request = requestRun(await openEntry(file, this.entries));
        await this.perform(request, file);
        // If the entry has ceased to load the file, its run says nothing of what the user asked about.
        const isOwn = request.uri.toString() === file.toString();
        const isLoaded = this.entries.modulesOf(request.uri).has(file.toString());
        isDone = isOwn || isLoaded || this.inPanel !== request;
      }
    });
  }

  /** Runs the file itself, even if it is a module of another script. */
  runAlone(target: unknown): Promise<void> {
    return this.withFile(target, async (file) =>
      this.perform(requestRun(await openScript(file, this.entries)), file),
    );
  }

  /** The choice also holds for the script's later runs. Anything but a collector's name undoes it. */
  runUnder(target: unknown, collector: unknown): Promise<void> {
    return this.withFile(target, async (file) => {
      const document = await openScript(file, this.entries);
      chooseCollector(
        document.uri.toString(),
        COLLECTOR_NAMES.find((name) => name === collector),
      );
      return this.perform(requestRun(document), file);
    });
  }

  /** The heap view names its own script as the target. With none, it is the program being edited. */
  compare(target: unknown): Promise<void> {
    const open = target ? openScript : openEntry;
    return this.withFile(target, async (file) =>
      this.performComparison(requestRun(await open(file, this.entries))),
    );
  }

  /** Drops the program's results, and stops checking it on save, until the user runs it again. */
  forget(target: unknown): Promise<void> {
    return this.withFile(target, async (file) => {
      const script = this.entries.scriptsOf(file).at(0);
      if (!script) throw new NothingToRunError(`${scriptName(file)} is in no script that has been run.`);
      if (script.toString() === this.lastScript?.toString()) this.cancel();
      this.entries.forget(script);
    });
  }

  /** Runs the script into the heap view first, unless that already holds the run that made the finding. */
  async showInHeapView(chosen: ShownFinding): Promise<void> {
    const finding = chosen.pointsTo ?? chosen;
    const { request, files, reported } = finding.origin;
    const isOnShow = isSameRun(this.inPanel, request) && this.panel.scripts.run?.files.hasSameTexts(files);
    if (isOnShow && this.showFinding(reported)) return;
    const before = this.inPanel;
    await this.runAlone(request.uri);
    const { inPanel } = this;
    // The run was refused, cancelled or overtaken, and has said so itself.
    if (inPanel === before || inPanel?.uri.toString() !== request.uri.toString()) return;
    const onLine = this.results
      .findingsOfRun(request.uri)
      .filter(
        ({ code, file, line }) => code === finding.code && file === finding.file && line === finding.line,
      );
    const again = onLine.find(({ column }) => column === finding.column) ?? onLine.at(0);
    if (again && this.showFinding(again)) return;
    void vscode.window.showInformationMessage('The script has changed, and no longer has that finding.');
  }

  cancel(): void {
    this.current?.abort();
  }

  dispose(): void {
    this.cancel();
    this.current = this.lastRun = undefined;
  }

  /** False, and nothing happens, if the run on show has none of the finding's objects. */
  private showFinding(finding: Finding): boolean {
    const isShown = this.panel.scripts.run?.showFinding(finding) ?? false;
    if (isShown) this.panel.show();
    return isShown;
  }

  private async withFile(target: unknown, use: (file: vscode.Uri) => Promise<void>): Promise<void> {
    try {
      await use(chooseFile(target, this.lastScript));
    } catch (error) {
      if (error instanceof SettingError) void offerSetting(error);
      else if (error instanceof NothingToRunError) {
        void vscode.window.showInformationMessage(withoutLinks(error.message));
      } else throw error;
    }
  }

  /** Stops whatever is under way, which would also skew the pauses that the next one measures. */
  private takeOver(uri: vscode.Uri): AbortController {
    this.cancel();
    const run = new AbortController();
    this.setCurrent(run);
    this.lastScript = uri;
    return run;
  }

  private async performComparison(request: RunRequest): Promise<void> {
    const { uri, script, layers } = request;
    const run = this.takeOver(uri);
    this.panel.show();
    const comparison = this.panel.scripts.beginComparison(uri.toString(), script);
    const progress = new RunProgress(`Comparing collectors on ${script.file}`, () => run.abort());
    const showCollector = (collector: CollectorName): void => {
      const { done, total } = progressAt(collector);
      progress.report(`${collector}, ${done + 1} of ${total}`);
      comparison.reached(collector);
    };
    const outcome = await this.runner.compare(
      placedScript(request),
      layers,
      showCollector,
      run.signal,
      workspaceModules,
    );
    progress.dispose();
    if (this.current === run) this.setCurrent(undefined);
    if (outcome.kind === 'finished') comparison.finish(outcome, outcome.loaded);
    else if (outcome.kind === 'cancelled') comparison.cancelled();
    else comparison.crashed(outcome.reason);
  }

  /** `file` is where the user asked for it: the script, or one of its modules. */
  private async perform(request: RunRequest, file: vscode.Uri): Promise<void> {
    const { uri, script, layers } = request;
    const run = (this.lastRun = this.takeOver(uri));
    this.inPanel = undefined;

    this.entries.choose(uri);
    const record = this.results.expect(request);
    this.output.begin(script.file);
    this.panel.show();
    const shown = this.panel.scripts.beginRun(uri.toString(), script, layers);

    const progress = new RunProgress(`Running ${script.file}`, () => run.abort());
    const showBatch = (batch: RunBatch): void => {
      progress.report(howFar(batch));
      this.output.append(batch.output);
      if (batch.loaded) shown.addModules(batch.loaded);
      if (batch.loaded?.files.length) {
        this.entries.noteLoaded(uri, batch.loaded, false);
        keepTab(uri);
      }
      shown.addCollections(batch.collections);
      if (batch.hasEnded) shown.scriptEnded();
    };
    const outcome = await this.runner.run(
      placedScript(request),
      layers,
      showBatch,
      run.signal,
      workspaceModules,
    );
    progress.dispose();
    record(outcome);

    if (this.current === run) this.setCurrent(undefined);
    if (this.lastRun !== run) return;
    this.showOutcome(shown, outcome);
    if (outcome.kind !== 'finished') return;
    this.inPanel = request;
    void this.checks.checkOthers(file, uri);
  }

  private showOutcome(shown: ShownRun, outcome: RunOutcome): void {
    this.output.end(outcome);
    if (outcome.kind === 'finished') return shown.finish(outcome.result);
    if (outcome.kind === 'cancelled') return shown.cancelled();
    shown.crashed(outcome.reason);
    void vscode.window.showErrorMessage(
      withoutLinks(
        `Heap Script's engine stopped unexpectedly. The next run starts afresh. (${outcome.reason})`,
      ),
    );
  }

  private setCurrent(run: AbortController | undefined): void {
    this.current = run;
    void vscode.commands.executeCommand('setContext', 'heapscript.running', run !== undefined);
  }
}

function howFar({ steps, usedBytes, hasEnded }: RunBatch): string {
  return hasEnded ? 'confirming its findings' : `${formatCount(steps)} steps, heap ${formatBytes(usedBytes)}`;
}

async function offerSetting({ message, setting }: SettingError): Promise<void> {
  const chosen = await vscode.window.showErrorMessage(withoutLinks(message), 'Open Setting');
  if (chosen) await vscode.commands.executeCommand('workbench.action.openSettings', setting);
}
