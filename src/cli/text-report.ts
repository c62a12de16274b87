import type { RelatedLocation } from '../gc/execution/run';
import { counted, printable, type SourceLocation } from '../text';
import type { Appearance } from './appearance';
import { codeFrame, splitLines } from './code-frame';
import type { ReportedFinding } from './read-script';

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', information: 'cyan' } as const;
const INDENT = '    ';

/**
 * The findings of one script, whose files' text `textOf` gives. Only a finding's first line
 * starts at the margin, so each is one match for tools that read locations.
 */
export function formatFindings(
  findings: readonly ReportedFinding[],
  textOf: (file: string) => string | undefined,
  appearance: Appearance,
): string {
  const lines = new Map<string, string[]>();
  for (const file of new Set(findings.map((finding) => finding.file))) {
    const text = textOf(file);
    if (text !== undefined) lines.set(file, splitLines(text));
  }
  const { colours } = appearance;
  const format = (finding: ReportedFinding): string => {
    const highlight = colours[SEVERITY_COLOURS[finding.severity]];
    const heading =
      `${colours.bold(printable(place(finding)))}: ${highlight(finding.severity)}: ` +
      `${printable(finding.message)} ${colours.dim(`[${finding.code}]`)}`;
    const frame = codeFrame(lines.get(finding.file) ?? [], finding, appearance, highlight);
    return [heading, ...frame, ...notes(finding).map((note) => INDENT + printable(note)), ''].join('\n');
  };
  return findings.map(format).join('\n');
}

function notes(finding: ReportedFinding): string[] {
  const { severity, message, path, related } = finding;
  if (severity === 'error') return collapseRepeats(related.map(describe));
  const elsewhere = related.filter((location) => place(location) !== place(finding));
  const pathIsNews = !path.every((name) => message.includes(name));
  return [...(pathIsNews ? [`path: ${path.join(' -> ')}`] : []), ...collapseRepeats(elsewhere.map(describe))];
}

/** Shows a run of one line, or of a few as in mutual recursion, once and with a count. */
function collapseRepeats(lines: readonly string[]): string[] {
  const collapsed: string[] = [];
  for (let start = 0; start < lines.length;) {
    const { period, repeats } = repetitionAt(lines, start);
    collapsed.push(...lines.slice(start, start + period));
    const subject = period === 1 ? 'the line above repeats' : `the ${period} lines above repeat`;
    if (repeats > 0) collapsed.push(`... ${subject} ${counted(repeats, 'more time')}`);
    start += period * (repeats + 1);
  }
  return collapsed;
}

function repetitionAt(lines: readonly string[], start: number): { period: number; repeats: number } {
  for (let period = 1; start + 2 * period <= lines.length; period++) {
    let end = start + period;
    while (end < lines.length && lines[end] === lines[end - period]) end++;
    const repeats = Math.floor((end - start) / period) - 1;
    if (repeats > 0) return { period, repeats };
  }
  return { period: 1, repeats: 0 };
}

function describe(related: RelatedLocation): string {
  return `${related.message} (${place(related)})`;
}

function place({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}
