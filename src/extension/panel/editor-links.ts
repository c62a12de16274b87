import * as vscode from 'vscode';
import type { ScriptPresenter } from '../../view/controller/script-presenter';
import type { EditorCommand, SourceLocation } from '../../view/protocol';

/** Ties the text editors of a run's files to an open panel, in both directions. It ends when the panel closes. */
export class EditorLinks implements vscode.Disposable {
  private readonly marker = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Full,
    after: {
      color: new vscode.ThemeColor('editorCodeLens.foreground'),
      fontStyle: 'italic',
      margin: '0 0 0 2em',
    },
  });
  private readonly subscriptions: vscode.Disposable[];
  /** The marker last drawn, so that it is not drawn again at every step of playback. */
  private marked: string | undefined;
  /** Where `reveal` put the selection, so that its move is not mistaken for the user's. */
  private revealed: vscode.Range | undefined;
  private revealsUnderWay = 0;

  constructor(
    private readonly scripts: ScriptPresenter,
    private readonly panel: vscode.WebviewPanel,
  ) {
    this.subscriptions = [
      this.marker,
      vscode.window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.drawMarker()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.compare(document)),
      vscode.workspace.onDidOpenTextDocument((document) => this.compare(document)),
    ];
    for (const document of vscode.workspace.textDocuments) this.compare(document);
    this.drawMarker();
  }

  async execute(command: EditorCommand): Promise<void> {
    const { commandUri } = this.scripts;
    const uri = commandUri === undefined ? undefined : vscode.Uri.parse(commandUri);
    switch (command.type) {
      case 'run':
        return vscode.commands.executeCommand(uri ? 'heapscript.runAlone' : 'heapscript.runGC', uri);
      case 'useCollector':
        return vscode.commands.executeCommand('heapscript.runUnder', uri, command.collector);
      case 'compare':
        return vscode.commands.executeCommand('heapscript.compareCollectors', uri);
      case 'cancel':
        return vscode.commands.executeCommand('heapscript.cancel');
      case 'debug':
        return vscode.commands.executeCommand('heapscript.debug', uri);
      case 'step':
        return vscode.commands.executeCommand(`workbench.action.debug.${command.motion}`);
      case 'reveal': {
        const target = this.scripts.shown?.files.named(command.location.file);
        if (target) await this.reveal(vscode.Uri.parse(target.uri), command.location);
      }
    }
  }

  updateMarker(): void {
    if (JSON.stringify(this.scripts.run?.lineMarker) !== this.marked) this.drawMarker();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private compare(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    for (const shown of [this.scripts.shown, this.scripts.comparison])
      if (shown?.files.at(uri)) shown.fileEdited(uri, document.getText());
  }

  private followCursor({ textEditor, selections, kind }: vscode.TextEditorSelectionChangeEvent): void {
    const { shown, debugRun } = this.scripts;
    const file = shown?.files.at(textEditor.document.uri.toString())?.file;
    if (!shown || file === undefined) return;
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    const isByHand = kind === Keyboard || kind === Mouse;
    // The debugger moves the cursor at every stop.
    if (!isByHand && debugRun) return;
    if (!isByHand && (this.revealsUnderWay > 0 || this.revealed?.isEqual(selections[0]))) return;
    this.revealed = undefined;
    shown.cursorMoved(file, selections[0].active.line + 1);
  }

  private async reveal(uri: vscode.Uri, { line, column, endLine, endColumn }: SourceLocation): Promise<void> {
    const selection = new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
    this.revealed = selection;
    this.revealsUnderWay++;
    try {
      const viewColumn = this.columnFor(uri);
      await vscode.window.showTextDocument(uri, { viewColumn, selection, preserveFocus: true });
    } finally {
      this.revealsUnderWay--;
    }
  }

  /** Where the file is in sight, else where it has a tab, else any column but the panel's. */
  private columnFor(uri: vscode.Uri): vscode.ViewColumn {
    const holdsScript = (tab: vscode.Tab | undefined): boolean =>
      tab?.input instanceof vscode.TabInputText && tab.input.uri.toString() === uri.toString();
    const groups = vscode.window.tabGroups.all.filter((group) => group.viewColumn !== this.panel.viewColumn);
    const group =
      groups.find(({ activeTab }) => holdsScript(activeTab)) ??
      groups.find(({ tabs }) => tabs.some(holdsScript)) ??
      groups.at(0);
    return group?.viewColumn ?? vscode.ViewColumn.Beside;
  }

  private drawMarker(): void {
    const lineMarker = this.scripts.run?.lineMarker;
    this.marked = JSON.stringify(lineMarker);
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const marks: vscode.DecorationOptions[] = [];
      if (lineMarker?.uri === document.uri.toString()) {
        const { end } = document.lineAt(Math.min(lineMarker.line, document.lineCount) - 1).range;
        const renderOptions = { after: { contentText: lineMarker.text } };
        marks.push({ range: new vscode.Range(end, end), renderOptions });
      }
      editor.setDecorations(this.marker, marks);
    }
  }
}
