import type { LineAllocation, RelatedLocation, Script } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';

/** What a line allocated, placed on that line's code so that it can follow edits. */
export interface LineHint extends SourceLocation {
  /** The line as it ran, without the space around it. */
  readonly code: string;
  readonly allocated: number;
  readonly live: number;
  readonly example?: { readonly name: string; readonly path: string };
  readonly related: readonly RelatedLocation[];
}

export function lineHints(script: Script, allocations: readonly LineAllocation[]): LineHint[] {
  const lines = script.text.split(/\r\n|\r|\n/);
  return allocations
    .filter(({ file, line }) => file === script.file && line <= lines.length)
    .map(({ file, line, allocated, live, example }) => {
      const code = lines[line - 1].trim();
      const column = lines[line - 1].indexOf(code) + 1;
      const place = { file, line, column, endLine: line, endColumn: column + code.length };
      return { ...place, code, allocated, live, example, related: example?.related ?? [] };
    });
}
