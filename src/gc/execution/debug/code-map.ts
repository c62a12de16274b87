import type { Span } from '../../compiler/bytecode';
import { formatInstruction, instructionsOf } from '../../compiler/disassemble';
import type { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { LoadedFunction, Program } from '../../vm/program';
import { lastAtMost, type SourceLocation } from '../../vm/source-file';
import { CONSOLE_FILE } from './evaluation';

export interface Statement {
  readonly location: SourceLocation;
  readonly site: Site;
  readonly function: LoadedFunction;
}

export interface ListedInstruction {
  readonly site: Site;
  readonly text: string;
  readonly words: readonly number[];
  readonly location: SourceLocation | undefined;
  /** On the first instruction of a function. */
  readonly symbol: string | undefined;
}

/** The script's own code, as places to stop. */
export class CodeMap {
  private readonly statementsByFunction = new WeakMap<LoadedFunction, Statement[]>();

  constructor(private readonly program: Program) {}

  get functions(): LoadedFunction[] {
    return this.program.functions.filter(({ file }) => file && file.name !== CONSOLE_FILE);
  }

  statementsOf(loaded: LoadedFunction): Statement[] {
    let found = this.statementsByFunction.get(loaded);
    if (found) return found;
    this.statementsByFunction.set(loaded, (found = []));
    const { statements } = loaded.code;
    for (let at = 0; loaded.file && at < statements.length; at += 3) {
      const location = loaded.file.locate({ start: statements[at + 1], end: statements[at + 2] });
      found.push({ location, site: loaded.start + statements[at], function: loaded });
    }
    return found;
  }

  /** In the order of the text. */
  statementsIn(file: string): Statement[] {
    return this.functions
      .filter((loaded) => loaded.file?.name === file)
      .flatMap((loaded) => this.statementsOf(loaded))
      .sort((a, b) => compare(a.location, b.location));
  }

  statementAt(site: Site): Statement | undefined {
    const loaded = this.program.functionAt(site);
    const all = loaded ? this.statementsOf(loaded) : [];
    const found = all.at(lastAtMost(all.length, (i) => all[i].site, site));
    return found?.site === site ? found : undefined;
  }

  /** The statement that starts on the line, or else that the line is part of, or else the next, or else the last. */
  nearest(file: string, line: number, column = 0): Statement | undefined {
    const all = this.statementsIn(file);
    const onLine = all.filter(({ location }) => location.line === line);
    if (onLine.length > 0) return onLine.findLast(({ location }) => location.column <= column) ?? onLine[0];
    const covers = (location?: SourceLocation): boolean =>
      !!location && location.line <= line && line <= location.endLine;
    const spanOf = ({ file: source, code }: LoadedFunction): SourceLocation | undefined =>
      source?.locate(code);
    const size = ({ start, end }: Span): number => end - start;
    const [owner] = this.functions
      .filter(
        (loaded) =>
          loaded.file?.name === file && covers(spanOf(loaded)) && this.statementsOf(loaded).length > 0,
      )
      .sort((a, b) => size(a.code) - size(b.code));
    const own = all.filter((statement) => statement.function === owner);
    const follows = ({ location }: Statement): boolean => location.line > line;
    return (
      own.findLast(({ location }) => covers(location)) ??
      own.find(follows) ??
      own.at(-1) ??
      all.find(follows) ??
      all.at(-1)
    );
  }

  instructions(accepts: (op: Op, operand: number, loaded: LoadedFunction) => boolean): Site[] {
    return this.functions.flatMap((loaded) =>
      instructionsOf(loaded.code)
        .map(({ offset }) => loaded.start + offset)
        .filter((site) =>
          accepts(loaded.code.code[site - loaded.start], this.program.code[site + 1], loaded),
        ),
    );
  }

  /** `count` instructions, from `skip` after the one at `site`. Undefined stands for one beyond the script's code. */
  list(site: Site, skip: number, count: number): (ListedInstruction | undefined)[] {
    const all = this.functions.flatMap((loaded) =>
      instructionsOf(loaded.code).map((each) => ({ loaded, each })),
    );
    const first = lastAtMost(all.length, (i) => all[i].loaded.start + all[i].each.offset, site) + skip;
    return Array.from({ length: count }, (_, i) => {
      if (!(first + i in all)) return undefined;
      const { loaded, each } = all[first + i];
      const at = loaded.start + each.offset;
      return {
        site: at,
        text: formatInstruction(loaded.unit, each).replace(
          / @(\d+)$/,
          (_all, to) => ` ${hex(loaded.start + Number(to))}`,
        ),
        words: [each.op, ...each.operands],
        location: this.program.locate(at),
        symbol: each.offset === 0 ? titleOf(loaded) : undefined,
      };
    });
  }
}

export function hex(address: number): string {
  return `0x${address.toString(16).padStart(8, '0')}`;
}

export function titleOf({ code: { name }, isTopLevel }: LoadedFunction): string {
  return isTopLevel ? '(top level)' : name.startsWith('%') ? '(field initialiser)' : name || '(anonymous)';
}

function compare(a: SourceLocation, b: SourceLocation): number {
  return a.line - b.line || a.column - b.column;
}
