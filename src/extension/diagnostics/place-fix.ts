import type { Fix } from '../../gc/execution/run';

/**
 * Moves a fix from the text that ran to the text as it is now. Undefined if any of its lines has changed, or if it is
 * not certain which of several like pieces of code is the one.
 */
export function placeFix(fix: Fix, ran: string, now: string): Fix | undefined {
  const [before, after] = [ran, now].map((text) => text.split(/\r\n|\r|\n/));
  const code = before.slice(fix.line - 1, fix.endLine);
  const placesIn = (lines: readonly string[]): number[] =>
    lines.flatMap((_, at) => (code.every((line, i) => lines[at + i] === line) ? at + 1 : []));
  if (before.slice(0, fix.endLine).every((line, i) => after[i] === line)) return fix;
  const places = placesIn(after);
  if (places.length !== 1 || placesIn(before).length !== 1) return undefined;
  const shift = places[0] - fix.line;
  return {
    ...fix,
    line: fix.line + shift,
    endLine: fix.endLine + shift,
    insertions: fix.insertions.map((insertion) => ({ ...insertion, line: insertion.line + shift })),
  };
}
