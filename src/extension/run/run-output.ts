import * as vscode from 'vscode';
import type { RunResult } from '../../gc/execution/run';
import { counted, formatBytes, printable, type SourceLocation } from '../../text';
import type { RunOutcome } from './runner';

/** The "Heap Script" output channel: what the latest run printed, then how it ended. */
export class RunOutput implements vscode.Disposable {
  private readonly channel = vscode.window.createOutputChannel('Heap Script');
  private revealed = false;

  begin(file: string): void {
    this.channel.replace(`[Running ${printable(file)}]\n`);
  }

  append(text: string): void {
    if (text === '') return;
    this.channel.append(text);
    // Only once: someone who has since turned to Problems, or closed the view, meant to.
    if (!this.revealed) this.channel.show(true);
    this.revealed = true;
  }

  end(outcome: RunOutcome): void {
    this.channel.append(`${closingLines(outcome).map(printable).join('\n')}\n`);
  }

  dispose(): void {
    this.channel.dispose();
  }
}

function closingLines(outcome: RunOutcome): string[] {
  if (outcome.kind === 'cancelled') return ['[Cancelled]'];
  if (outcome.kind === 'crashed') return [`[The engine stopped unexpectedly: ${outcome.reason}]`];
  const findings = outcome.result.findings.flatMap((finding) => [
    `${place(finding)}: ${finding.severity}: ${finding.message}`,
    ...(finding.severity === 'error' ? finding.related.map((at) => `    ${at.message} (${place(at)})`) : []),
  ]);
  return [summary(outcome.result), ...findings];
}

function summary({ totals, failed }: RunResult): string {
  const ending = failed ? 'Stopped by an error' : 'Finished';
  const { collections, freed, liveBytes } = totals;
  if (collections === 0) return `[${ending}]`;
  return `[${ending}: ${counted(collections, 'collection')} freed ${counted(freed, 'object')}, ${formatBytes(liveBytes)} live]`;
}

function place({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}
