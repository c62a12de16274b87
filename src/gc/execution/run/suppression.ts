import type { Finding } from '../../analysis/finding';
import type { Comment } from '../../compiler/bytecode';
import type { SourceFile } from '../../vm/program/source-file';

const WHOLE_FILE = 0;
const EVERY_CODE = '*';
/** A comment that names no code does not suppress this one, since it says that the run may differ from Node's. */
const ONLY_BY_NAME = 'caught-refusal';

/** Applies `heap-ignore-next-line` and `heap-ignore-file`. Each takes codes, or none for all, and then `-- why`. */
export function withoutSuppressed(
  findings: Finding[],
  file: SourceFile,
  comments: readonly Comment[],
): Finding[] {
  const suppressed = new Set<string>();
  for (const comment of findings.some((finding) => finding.file === file.name) ? comments : []) {
    const match = /^\s*heap-ignore-(next-line|file)(?![\w-])(.*?)(?:--.*)?$/s.exec(comment.text);
    if (!match) continue;
    const line = match[1] === 'file' ? WHOLE_FILE : file.locate(comment).endLine + 1;
    for (const code of match[2].match(/[\w-]+/g) ?? [EVERY_CODE]) suppressed.add(`${line} ${code}`);
  }
  const isSuppressed = ({ line, code }: Finding): boolean =>
    [WHOLE_FILE, line].some(
      (at) =>
        suppressed.has(`${at} ${code}`) || (code !== ONLY_BY_NAME && suppressed.has(`${at} ${EVERY_CODE}`)),
    );
  return findings.filter((finding) => finding.file !== file.name || !isSuppressed(finding));
}
