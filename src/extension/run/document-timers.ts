import type * as vscode from 'vscode';

/** Acts on a document once it has been left alone for a while. */
export class DocumentTimers implements vscode.Disposable {
  private readonly timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly delayMs: number,
    private readonly act: (document: vscode.TextDocument) => void,
  ) {}

  restart(document: vscode.TextDocument): void {
    clearTimeout(this.timers.get(document));
    const fire = (): void => {
      this.timers.delete(document);
      if (!document.isClosed) this.act(document);
    };
    this.timers.set(document, setTimeout(fire, this.delayMs));
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
  }
}
