import type { SourceLocation } from '../../../text';
import type { Span } from '../../compiler/spans';
import type { ModuleSource } from '../modules/loader';

/** The index of the last of `count` rising numbers that is at most `target`. */
export function lastAtMost(count: number, numberAt: (index: number) => number, target: number): number {
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (numberAt(middle) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A text that is on no disk is taken to lie at the root, unless it is one of Node's modules. */
function pathOfName(name: string): string {
  const path = name.replaceAll('\\', '/');
  return /^(?:node:|(?:[a-z]:)?\/)/i.test(path) ? path : `/${path}`;
}

export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    /** Not the user's code: what it allocates and stores is attributed to the user's call that led there. */
    readonly isPackage = false,
    /** What the script itself sees: absolute, without links, and with forward slashes. */
    readonly path = pathOfName(name),
    private readonly reading?: Pick<ModuleSource, 'format' | 'typescript'>,
  ) {}

  get isTypeScript(): boolean {
    return this.reading?.typescript !== undefined;
  }

  /** TypeScript that its own tools would compile to CommonJS, whose rules it expects whatever its syntax. */
  get expectsCommonJs(): boolean {
    return this.isTypeScript && this.reading?.format !== 'module';
  }

  /** The folder of `path`. */
  get folder(): string {
    const folder = this.path.slice(0, this.path.lastIndexOf('/') + 1);
    return /^(?:[a-z]:)?\/$/i.test(folder) ? folder : folder.slice(0, -1);
  }

  locate({ start, end }: Span): SourceLocation {
    const [line, column] = this.positionOf(start);
    const [endLine, endColumn] = this.positionOf(end);
    return { file: this.name, line, column, endLine, endColumn };
  }

  /** The last line that has anything on it. */
  get lastLine(): SourceLocation {
    const { endLine, endColumn } = this.locate({ start: 0, end: this.text.trimEnd().length });
    return { file: this.name, line: endLine, column: 1, endLine, endColumn };
  }

  /** Lines end where editors end them, which is not at U+2028 or U+2029. */
  private positionOf(offset: number): [line: number, column: number] {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
    const line = lastAtMost(starts.length, (i) => starts[i], offset);
    return [line + 1, offset - starts[line] + 1];
  }
}
