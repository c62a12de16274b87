import { roundEdit } from '../../compiler/round-edit';
import type { Span } from '../../compiler/spans';
import { syntaxOfName } from '../modules/file-names';
import type { SourceFile } from './source-file';

/** What to insert, and where, for the loop or the function at `span` to call `gc()` in each repeat. */
export function roundInsertions(
  file: SourceFile,
  span: Span,
): { line: number; column: number; text: string }[] | undefined {
  const isHeapScript = (syntaxOfName(file.name)?.format ?? 'heap') === 'heap';
  const language = file.isTypeScript ? 'typescript' : isHeapScript ? 'heap' : 'javascript';
  return roundEdit(file.text, language, span)?.map(({ offset, text }) => {
    const { line, column } = file.locate({ start: offset, end: offset });
    return { line, column, text };
  });
}
