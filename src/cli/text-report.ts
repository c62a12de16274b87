import type { SourceLocation } from '../gc/execution';
import type { ReportedFinding } from './read-script';

const SHORT_ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Controls, line and paragraph separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** One line of plain text: a label or file name can neither drive the terminal nor forge a line. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Only the first line starts at the margin, so each finding is one match for tools that read locations. */
export function formatFinding(finding: ReportedFinding): string {
  const lines = [`${place(finding)}: ${finding.severity}: ${finding.message} [${finding.code}]`];
  const path = finding.path.join(' -> ');
  if (!finding.message.includes(path)) lines.push(`    path: ${path}`);
  for (const related of finding.related) lines.push(`    ${related.message} (${place(related)})`);
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function place({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}
