import type { RelatedLocation, StackFrame } from '../gc/execution/run';
import { counted, printable, type SourceLocation } from '../text';
import type { Appearance } from './appearance';
import { codeFrame, splitLines } from './code-frame';
import type { ReportedFinding } from './read-script';

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', information: 'cyan' } as const;
const INDENT = '    ';
/** Of a longer stack, the middle is left out. */
const MAX_STACK_LINES = 12;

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
  const { severity, message, path, related, stack = [], handovers = [] } = finding;
  if (severity === 'error') return collapseRepeats(related.map(describe));
  const elsewhere = related.filter((location) => place(location) !== place(finding));
  const pathIsNews = !path.every((name) => message.includes(name));
  const frames = stack.some((frame) => place(frame) !== place(finding)) ? stack : [];
  const passing = handovers.map((call) => ({ ...call, message: 'this call passes in what is kept' }));
  const framePlaces = new Set(frames.map(place));
  return [
    ...(pathIsNews ? [`path: ${path.join(' -> ')}`] : []),
    ...collapseRepeats(elsewhere.filter((note) => !framePlaces.has(place(note))).map(describe)),
    ...stackLines(frames, [...elsewhere.filter(({ isCall }) => !isCall), ...passing]),
  ];
}

/** A note on a frame's place goes on that frame's line, so that no place is printed twice. */
function stackLines(stack: readonly StackFrame[], notes: readonly RelatedLocation[]): string[] {
  const lines: string[] = [];
  let passed = 0;
  for (const [index, frame] of stack.entries()) {
    const said = notes.filter((note) => place(note) === place(frame)).map(({ message }) => message);
    // Where a package was entered and where it stores are news. Its calls in between are not.
    if (said.length === 0 && [-1, 0, 1].every((offset) => stack[index + offset]?.isPackage)) {
      passed++;
      continue;
    }
    if (passed > 0) lines.push(`... ${counted(passed, 'more call')} in packages`);
    passed = 0;
    lines.push(`at ${frame.name} (${place(frame)})${said.length > 0 ? `: ${said.join('; ')}` : ''}`);
  }
  const collapsed = collapseRepeats(lines);
  if (collapsed.length <= MAX_STACK_LINES) return collapsed;
  const [head, tail] = [collapsed.slice(0, MAX_STACK_LINES - 4), collapsed.slice(-3)];
  return [...head, `... ${counted(collapsed.length - head.length - tail.length, 'more line')}`, ...tail];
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
