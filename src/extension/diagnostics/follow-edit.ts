import type { Finding } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';

/** Lines and characters count from 0, as in the editor. */
interface Position {
  readonly line: number;
  readonly character: number;
}

/** `range` was replaced by `text`. */
export interface TextChange {
  readonly range: { readonly start: Position; readonly end: Position };
  readonly text: string;
}

/**
 * Moves findings along with the code they are about, and drops those whose code was changed. If the findings are in
 * several files, `file` says which was edited.
 */
export function followEdit<Item extends Finding>(
  findings: readonly Item[],
  edit: TextChange,
  file?: string,
): Item[] {
  // The repair for a syntax error is often far from the place where the parser noticed it.
  const lasting = findings.filter(
    (finding) => finding.code !== 'syntax-error' || (file ?? finding.file) !== finding.file,
  );
  return movePlaces(lasting, edit, file);
}

/** Moves each place, and the places related to it, or drops those that the edit reaches into. */
export function movePlaces<Item extends SourceLocation & Pick<Finding, 'related' | 'handovers'>>(
  items: readonly Item[],
  edit: TextChange,
  file?: string,
): Item[] {
  const moveInFile = mover(edit);
  const move = <Place extends SourceLocation>(at: Place): Place[] =>
    (file ?? at.file) === at.file ? moveInFile(at) : [at];
  return items.flatMap(move).map((item) => ({
    ...item,
    related: item.related.flatMap(move),
    ...(item.handovers && { handovers: item.handovers.flatMap(move) }),
  }));
}

/** Returns a function that gives a location's place after the edit, or nothing if the edit reaches into it. */
function mover({
  range: { start, end },
  text,
}: TextChange): <Place extends SourceLocation>(at: Place) => Place[] {
  const lines = text.split(/\r\n|\r|\n/);
  const newEndCharacter = lines[lines.length - 1].length + (lines.length === 1 ? start.character : 0);
  const lineShift = start.line + lines.length - 1 - end.line;
  const columnShift = (line: number): number => (line - 1 === end.line ? newEndCharacter - end.character : 0);

  return (at) => {
    if (compare(at.line, at.column, end) >= 0) {
      return [
        {
          ...at,
          line: at.line + lineShift,
          column: at.column + columnShift(at.line),
          endLine: at.endLine + lineShift,
          endColumn: at.endColumn + columnShift(at.endLine),
        },
      ];
    }
    return compare(at.endLine, at.endColumn, start) <= 0 ? [at] : [];
  };
}

function compare(line: number, column: number, position: Position): number {
  return line - 1 - position.line || column - 1 - position.character;
}
