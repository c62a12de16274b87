import type { SourceLocation } from '../../../text';
import type { Finding, FindingCode } from '../../analysis/finding';
import type { Source, Sources } from '../../vm/modules/sources';

const WHOLE_FILE = 0;
const EVERY_CODE = '*';
/** A comment that names no code does not suppress this one, since it says that the run may differ from Node's. */
const ONLY_BY_NAME = 'caught-refusal';

/** A run's `heap-ignore-next-line` and `heap-ignore-file` comments. Each takes codes, or none for all, and then `-- why`. */
export class Suppressions {
  private readonly byFile = new Map<string, ReadonlySet<string>>();

  constructor(private readonly sources: Sources) {}

  /** Whether a comment for its own line or file does, or one where what it keeps was copied. */
  silence(finding: Finding): boolean {
    const { code, trail } = finding;
    return [finding, ...(trail?.copiedAt ?? [])].some(
      (place) => this.coverLine(place, code) || this.coverLine({ file: place.file, line: WHOLE_FILE }, code),
    );
  }

  coverLine({ file, line }: Pick<SourceLocation, 'file' | 'line'>, code: FindingCode): boolean {
    const rules = this.byFile.get(file) ?? rulesOf(this.sources.all.find((each) => each.file.name === file));
    this.byFile.set(file, rules);
    return rules.has(`${line} ${code}`) || (code !== ONLY_BY_NAME && rules.has(`${line} ${EVERY_CODE}`));
  }
}

/** The findings as they are reported: without the suppressed ones, and without their trails. */
export function withoutSuppressed(findings: readonly Finding[], sources: Sources): Finding[] {
  const suppressions = new Suppressions(sources);
  return findings
    .filter((finding) => !suppressions.silence(finding))
    .map((finding) => {
      const reported = { ...finding };
      delete reported.trail;
      return reported;
    });
}

/** Each is a line and a code. */
function rulesOf(source: Source | undefined): Set<string> {
  const rules = new Set<string>();
  if (!source?.unit) return rules;
  for (const comment of source.unit.comments) {
    const match = /^\s*heap-ignore-(next-line|file)(?![\w-])(.*?)(?:--.*)?$/s.exec(comment.text);
    if (!match) continue;
    const line = match[1] === 'file' ? WHOLE_FILE : source.file.locate(comment).endLine + 1;
    for (const code of match[2].match(/[\w-]+/g) ?? [EVERY_CODE]) rules.add(`${line} ${code}`);
  }
  return rules;
}
