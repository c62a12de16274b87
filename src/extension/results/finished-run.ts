import type { Finding } from '../../gc/execution/run';
import { isSameText, RunFiles } from '../../modules/run-files';
import type { SourceLocation } from '../../text';
import { type TextChange, followEdit, movePlaces } from '../diagnostics/follow-edit';
import { handoverMarks } from '../diagnostics/handover-marks';
import type { RunRequest } from '../run/run-request';
import type { RunReport } from '../run/run-service';
import { uriOfPath } from '../run/script-place';
import { type LineHint, lineHints } from './line-hints';
import type { ShownFinding } from './shown-finding';

export interface ShownHint extends LineHint {
  readonly files: RunFiles;
}

export interface DocumentEdit {
  readonly uri: string;
  readonly edit: TextChange;
}

/** One run's findings and hints, in all its files. */
export class FinishedRun {
  readonly files: RunFiles;
  /** Whether it asked for any module, found or not. */
  readonly usedDisk: boolean;
  findings: readonly ShownFinding[];
  private hints: readonly ShownHint[];
  /** Each closed document's last text, which is the text that its findings' locations refer to. */
  private readonly closedTexts = new Map<string, string>();

  constructor(
    readonly request: RunRequest,
    { result, allocations, loaded }: RunReport,
  ) {
    const files = (this.files = new RunFiles(request.uri.toString(), request.script, uriOfPath));
    files.add(loaded.files);
    this.usedDisk = loaded.answers.length > 0;
    this.findings = result.findings.map((reported) => ({
      ...reported,
      origin: { request, files, reported },
    }));
    const allocating = new Set(allocations.map(({ file }) => file));
    this.hints = files.all
      .filter(({ file }) => allocating.has(file))
      .flatMap((file) => lineHints(file, allocations))
      .map((hint) => ({ ...hint, files }));
  }

  /** The URIs of the documents that have a finding or a mark. */
  get documents(): string[] {
    return this.findings
      .flatMap((finding) => [finding, ...(finding.handovers ?? [])])
      .map(({ file }) => this.files.uriOf(file));
  }

  findingsIn(uri: string): ShownFinding[] {
    return this.findings.filter((finding) => this.isIn(uri, finding));
  }

  marksIn(uri: string): ShownFinding[] {
    return this.findings.flatMap(handoverMarks).filter((mark) => this.isIn(uri, mark));
  }

  hintsIn(uri: string): ShownHint[] {
    return this.hints.filter((hint) => this.isIn(uri, hint));
  }

  /** Returns whether the run loaded the edited document. */
  follow({ uri, edit }: DocumentEdit): boolean {
    const file = this.files.at(uri)?.file;
    if (file === undefined) return false;
    this.findings = followEdit(this.findings, edit, file);
    this.hints = movePlaces(this.hints, edit, file);
    return true;
  }

  drop(uri: string, isUnwanted: (finding: Finding) => boolean): void {
    this.findings = this.findings.filter((finding) => !(this.isIn(uri, finding) && isUnwanted(finding)));
  }

  /** A finding goes with the last of its calls. */
  dropMarks(uri: string, line: number, code: Finding['code']): void {
    this.findings = this.findings.flatMap((finding) => {
      if (finding.code !== code || !finding.handovers?.length) return finding;
      const handovers = finding.handovers.filter((call) => !(this.isIn(uri, call) && call.line === line));
      return handovers.length > 0 ? { ...finding, handovers } : [];
    });
  }

  noteText(uri: string, text: string): void {
    this.closedTexts.set(uri, text);
  }

  /** Drops a document's results if its text changed while it was closed, and returns whether it did. */
  dropIfChanged(uri: string, text: string): boolean {
    if (isSameText(text, this.closedTexts.get(uri) ?? this.files.at(uri)?.text ?? text)) return false;
    const range = { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } };
    return this.follow({ uri, edit: { range, text } });
  }

  private isIn(uri: string, { file }: SourceLocation): boolean {
    return this.files.uriOf(file) === uri;
  }
}
