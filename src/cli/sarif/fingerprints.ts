import { createHash } from 'node:crypto';
import type { ReportedFinding } from '../read-script';

const HASH_LENGTH = 16;

/** A file's lines, and for each how many of the same shape there are up to and with it. */
interface Lines {
  readonly texts: readonly string[];
  readonly occurrences: readonly number[];
}

/**
 * Names each finding of one script by its rule and the code that it is on, so that the name outlasts edits elsewhere.
 * Messages, counts and line numbers have no part in it. `script` tells apart the scripts that load one faulty module.
 */
export class Fingerprints {
  private readonly lines = new Map<string, Lines>();
  private readonly given = new Map<string, number>();

  constructor(
    private readonly script: string,
    private readonly sources: ReadonlyMap<string, string>,
  ) {}

  of({ code, file, line, column }: ReportedFinding, uri: string): string {
    const { texts, occurrences } = this.linesOf(file);
    const text = texts.at(line - 1) ?? '';
    const halves = [text.slice(0, column - 1), text.slice(column - 1)].map(shapeOf);
    const key = JSON.stringify([this.script, uri, code, ...halves]);
    const hash = createHash('sha256').update(key).digest('hex').slice(0, HASH_LENGTH);
    // Counting lines, and not findings, keeps a finding's name when one on an equal line is repaired elsewhere.
    const name = `${hash}:${occurrences.at(line - 1) ?? 1}`;
    const count = (this.given.get(name) ?? 0) + 1;
    this.given.set(name, count);
    return count === 1 ? name : `${name}:${count}`;
  }

  private linesOf(file: string): Lines {
    const lines = this.lines.get(file) ?? linesIn(this.sources.get(file) ?? '');
    this.lines.set(file, lines);
    return lines;
  }
}

function linesIn(source: string): Lines {
  const texts = source.split(/\r\n?|\n/);
  const seen = new Map<string, number>();
  const occurrences = texts.map(shapeOf).map((shape) => {
    const count = (seen.get(shape) ?? 0) + 1;
    seen.set(shape, count);
    return count;
  });
  return { texts, occurrences };
}

/** Without spacing, and with every number the same, since a loop's bound or a buffer's size is not what leaks. */
function shapeOf(code: string): string {
  return code.replace(/\b\d\w*(?:\.\d\w*)?/g, '0').replace(/\s+/g, '');
}
