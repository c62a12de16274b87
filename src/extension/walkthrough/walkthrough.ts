import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../debug/configurations';
import { hasTab } from '../open-tabs';
import type { ScriptResults } from '../results/script-results';
import type { RunCommand } from '../run/run-command';
import { type Lesson, LESSON_TITLES, LESSONS, REPAIR } from './lessons';

const OPEN = 'heapscript.gettingStarted';
const REPAIR_LEAK = 'heapscript.walkthrough.repair';
const commandOf = (lesson: Lesson): string => `heapscript.walkthrough.${lesson}`;

/** What the buttons of Getting Started do. A step's script covers the walkthrough, so it has links that lead on. */
export class Walkthrough implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly documents = new Map<Lesson, vscode.TextDocument>();
  private readonly lensesChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.lensesChanged.event;
  private readonly subscription: vscode.Disposable;
  private isRepaired = false;

  constructor(
    private readonly extension: vscode.Extension<unknown>,
    private readonly runs: RunCommand,
    private readonly results: ScriptResults,
  ) {
    const { commands } = vscode;
    this.subscription = vscode.Disposable.from(
      this.lensesChanged,
      commands.registerCommand(OPEN, (lesson: unknown) => this.showWalkthrough(lesson)),
      commands.registerCommand(REPAIR_LEAK, () => this.repair()),
      ...LESSONS.map((lesson) => commands.registerCommand(commandOf(lesson), () => this.start(lesson))),
      vscode.languages.registerCodeLensProvider({ language: 'heapscript', scheme: 'untitled' }, this),
      results.onDidChange((uri) => this.noticeRepair(uri)),
    );
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const lesson = LESSONS.find((each) => this.documents.get(each) === document);
    if (!lesson) return [];
    const lens = (line: number, title: string, command: string): vscode.CodeLens =>
      new vscode.CodeLens(new vscode.Range(line, 0, line, 0), { title, command, arguments: [lesson] });
    const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
    const repair = lesson === 'leak' ? repairIn(document) : undefined;
    return [
      lens(0, 'Getting Started', OPEN),
      ...(next ? [lens(0, `Next: ${LESSON_TITLES[next]}`, commandOf(next))] : []),
      ...(repair ? [lens(repair.start.line, 'Repair the leak and run again', REPAIR_LEAK)] : []),
    ];
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private async showWalkthrough(lesson: unknown): Promise<void> {
    const category = `${this.extension.id}#gettingStarted`;
    const step = LESSONS.find((each) => each === lesson);
    const walkthrough = step ? { category, step } : category;
    await vscode.commands.executeCommand('workbench.action.openWalkthrough', walkthrough, false);
  }

  private async start(lesson: Lesson): Promise<void> {
    await this.stopDebugging();
    const { uri } = await this.open(lesson);
    // The step about the leak is complete only once the leak is repaired.
    if (lesson !== 'leak') complete(lesson);
    if (lesson === 'debug') await vscode.commands.executeCommand('heapscript.debug', uri);
    else if (lesson === 'compare') await this.runs.compare(uri);
    else await this.runs.run(uri);
    // The output or the console would take a third of the heap view's height, and these scripts print nothing.
    await vscode.commands.executeCommand('workbench.action.closePanel');
    // Showing a finding also pauses the view at the start of its collection.
    const finding = this.results.findingsOfRun(uri).at(0);
    if (finding && (lesson === 'step' || lesson === 'leak')) await this.runs.showInHeapView(finding);
  }

  /** Stops the debug session, and closes the side bar, only if the walkthrough started that session. */
  private async stopDebugging(): Promise<void> {
    const session = vscode.debug.activeDebugSession;
    const script = this.documents.get('debug')?.uri.toString();
    if (session?.type !== DEBUG_TYPE || session.configuration.program !== script) return;
    await vscode.debug.stopDebugging(session);
    await vscode.commands.executeCommand('workbench.action.closeSidebar');
  }

  /** A copy, since the original belongs to the installed extension. One that is still open is used again. */
  private async open(lesson: Lesson): Promise<vscode.TextDocument> {
    let document = this.documents.get(lesson);
    if (!document || document.isClosed || !hasTab(document.uri.toString())) {
      const source = vscode.Uri.joinPath(
        this.extension.extensionUri,
        'media',
        'walkthrough',
        `${lesson}.heap`,
      );
      const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(source));
      document = await vscode.workspace.openTextDocument({ language: 'heapscript', content });
      this.documents.set(lesson, document);
      this.lensesChanged.fire();
    }
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    return document;
  }

  private async repair(): Promise<void> {
    const document = await this.open('leak');
    const slashes = repairIn(document);
    const edit = new vscode.WorkspaceEdit();
    if (slashes) edit.delete(document.uri, slashes);
    await vscode.workspace.applyEdit(edit);
    await this.start('leak');
  }

  /** The step is done when the script runs clean, however the user mended it. */
  private noticeRepair(uri: vscode.Uri): void {
    if (uri.toString() !== this.documents.get('leak')?.uri.toString()) return;
    const status = this.results.lastRun(uri)?.status;
    if (this.isRepaired || status?.kind !== 'finished') return;
    if (status.gravest === 'error' || status.gravest === 'warning') return;
    this.isRepaired = true;
    complete('leak');
    void vscode.window.showInformationMessage('The leak is repaired: nothing keeps the closed dialog now.');
  }
}

/** A link in a script runs its command without the workbench hearing of it, so `onCommand` would not do. */
function complete(lesson: Lesson): void {
  void vscode.commands.executeCommand('setContext', `heapscript.done.${lesson}`, true);
}

function repairIn(document: vscode.TextDocument): vscode.Range | undefined {
  const match = REPAIR.exec(document.getText());
  if (!match) return undefined;
  return new vscode.Range(
    document.positionAt(match.index),
    document.positionAt(match.index + match[0].length),
  );
}
