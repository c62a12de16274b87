import * as vscode from 'vscode';
import { toRange } from '../diagnostics/finding-diagnostics';
import type { ShownHint } from '../results/finished-run';
import type { ScriptResults } from '../results/script-results';
import { RUNNABLE } from '../run/choose-script';
import { hintLabel, whyAlive } from './hint-text';

/** After a run, says at the end of each line what it allocated, and on hover why that is alive. */
export class AllocationHints implements vscode.InlayHintsProvider, vscode.HoverProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeInlayHints = this.changed.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly results: ScriptResults) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      results.onDidChange(() => this.changed.fire()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('heapscript.allocationHints')) this.changed.fire();
      }),
      vscode.languages.registerInlayHintsProvider(RUNNABLE, this),
      vscode.languages.registerHoverProvider(RUNNABLE, this),
    );
  }

  provideInlayHints(document: vscode.TextDocument, { start, end }: vscode.Range): vscode.InlayHint[] {
    if (vscode.workspace.getConfiguration('heapscript', document).get('allocationHints') === false) return [];
    return this.hintsOn(document, start.line, end.line).map((hint) => {
      const inlay = new vscode.InlayHint(document.lineAt(hint.line - 1).range.end, hintLabel(hint));
      inlay.paddingLeft = true;
      inlay.tooltip = explain(hint);
      return inlay;
    });
  }

  provideHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
    const hint = this.hintsOn(document, position.line, position.line).at(0);
    if (!hint || hint.live === 0) return undefined;
    const range = toRange(hint);
    // At the line's end the pointer is on the inlay hint, which has this text already.
    if (position.isBefore(range.start) || position.isAfterOrEqual(range.end)) return undefined;
    return new vscode.Hover(explain(hint), range);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A line loses its hint when text such as `//` is typed before or after its code. */
  private hintsOn(document: vscode.TextDocument, first: number, last: number): ShownHint[] {
    const end = Math.min(last + 1, document.lineCount);
    return this.results
      .hints(document.uri)
      .filter(
        ({ line, code }) => line > first && line <= end && document.lineAt(line - 1).text.trim() === code,
      );
  }
}

function explain(hint: ShownHint): vscode.MarkdownString {
  return new vscode.MarkdownString(
    whyAlive(hint, ({ file, line, column }) =>
      vscode.Uri.parse(hint.files.uriOf(file))
        .with({ fragment: `L${line},${column}` })
        .toString(),
    ),
  );
}
