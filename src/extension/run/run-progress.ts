import * as vscode from 'vscode';
import { withoutLinks } from '../notification-text';

/** Most runs are over by then, and a notification would only flash. */
const NOTIFICATION_DELAY_MS = 750;

/** A notification with a Cancel button, for a run that takes a while. */
export class RunProgress implements vscode.Disposable {
  private readonly timer: ReturnType<typeof setTimeout>;
  private progress: vscode.Progress<{ message: string }> | undefined;
  private message: string | undefined;
  private close: (() => void) | undefined;

  constructor(title: string, cancel: () => void) {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: withoutLinks(title),
      cancellable: true,
    };
    this.timer = setTimeout(() => {
      void vscode.window.withProgress(options, (progress, token) => {
        this.progress = progress;
        if (this.message) this.report(this.message);
        token.onCancellationRequested(cancel);
        return new Promise<void>((resolve) => (this.close = resolve));
      });
    }, NOTIFICATION_DELAY_MS);
  }

  report(message: string): void {
    this.message = message;
    this.progress?.report({ message });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.close?.();
  }
}
