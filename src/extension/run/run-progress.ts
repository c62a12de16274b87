import * as vscode from 'vscode';
import { formatBytes, formatCount } from '../../gc/execution';
import { withoutLinks } from '../notification-text';
import type { RunBatch } from './run-batch';

/** Most runs are over by then, and a notification would only flash. */
const NOTIFICATION_DELAY_MS = 750;

/** A notification with a Cancel button, for a run that takes a while. */
export class RunProgress implements vscode.Disposable {
  private readonly timer: ReturnType<typeof setTimeout>;
  private progress: vscode.Progress<{ message: string }> | undefined;
  private close: (() => void) | undefined;

  constructor(file: string, cancel: () => void) {
    const title = `Running ${withoutLinks(file)}`;
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    this.timer = setTimeout(() => {
      void vscode.window.withProgress(options, (progress, token) => {
        this.progress = progress;
        token.onCancellationRequested(cancel);
        return new Promise<void>((resolve) => (this.close = resolve));
      });
    }, NOTIFICATION_DELAY_MS);
  }

  report({ steps, usedBytes }: RunBatch): void {
    this.progress?.report({
      message: `${formatCount(steps)} steps, heap ${formatBytes(usedBytes)}`,
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.close?.();
  }
}
