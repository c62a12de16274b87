import { hex, type SourceLocation } from '../../../text';
import type { FunctionCode } from '../../compiler/bytecode';
import { formatInstruction, instructionsOf } from '../../compiler/disassemble';
import { Op } from '../../compiler/opcodes';
import type { Span } from '../../compiler/spans';
import type { Site } from '../../heap/values';
import { isBuiltIn } from '../../vm/modules/built-in-modules';
import { isGenerated } from '../../vm/program/generated-code';
import type { LoadedFunction, Program } from '../../vm/program/program';
import { lastAtMost } from '../../vm/program/source-file';
import { CONSOLE_FILE } from './bindings';

export interface BreakableStatement {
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

/** The code of the files that are loaded now, as places to stop. */
export class CodeMap {
  private readonly statementsByFunction = new WeakMap<LoadedFunction, BreakableStatement[]>();
  /** By the file's first function, since a file that is loaded again may be somewhere else. */
  private readonly statementsByFile = new WeakMap<LoadedFunction, BreakableStatement[]>();
  private readonly offsets = new WeakMap<FunctionCode, number[]>();

  constructor(private readonly program: Program) {}

  get functions(): LoadedFunction[] {
    return this.program.functions.filter(isInFile);
  }

  get fileNames(): string[] {
    return [...new Set(this.functions.flatMap(({ file }) => file?.name ?? []))];
  }

  /** Quicker than `statementsOf`, as it locates nothing. */
  statementSites(functions: readonly LoadedFunction[]): Site[] {
    const sites: Site[] = [];
    for (const { start, code } of functions.filter(isInFile))
      for (let at = 0; at < code.statements.length; at += 3) sites.push(start + code.statements[at]);
    return sites;
  }

  statementsOf(loaded: LoadedFunction): BreakableStatement[] {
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
  statementsIn(file: string): BreakableStatement[] {
    const functions = this.functions.filter((loaded) => loaded.file?.name === file);
    if (functions.length === 0) return [];
    const statements =
      this.statementsByFile.get(functions[0]) ??
      functions
        .flatMap((loaded) => this.statementsOf(loaded))
        .sort((a, b) => compare(a.location, b.location));
    this.statementsByFile.set(functions[0], statements);
    return statements;
  }

  statementAt(site: Site): BreakableStatement | undefined {
    const loaded = this.program.functionAt(site);
    const all = loaded ? this.statementsOf(loaded) : [];
    const found = all.at(lastAtMost(all.length, (i) => all[i].site, site));
    return found?.site === site ? found : undefined;
  }

  /** The statement that starts on the line, or else that the line is part of, or else the next, or else the last. */
  nearest(file: string, line: number, column = 0): BreakableStatement | undefined {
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
    const follows = ({ location }: BreakableStatement): boolean => location.line > line;
    return (
      own.findLast(({ location }) => covers(location)) ??
      own.find(follows) ??
      own.at(-1) ??
      all.find(follows) ??
      all.at(-1)
    );
  }

  instructions(
    functions: readonly LoadedFunction[],
    accepts: (op: Op, operand: number, loaded: LoadedFunction) => boolean,
    isWanted = isInFile,
  ): Site[] {
    const sites: Site[] = [];
    for (const loaded of functions.filter(isWanted)) {
      const { start, code } = loaded;
      const offsets = this.offsets.get(code) ?? instructionsOf(code).map(({ offset }) => offset);
      this.offsets.set(code, offsets);
      for (const offset of offsets)
        if (accepts(code.code[offset], this.program.code[start + offset + 1], loaded))
          sites.push(start + offset);
    }
    return sites;
  }

  sitesOf(functions: readonly LoadedFunction[], wanted: Op): Site[] {
    return this.instructions(functions, (op) => op === wanted);
  }

  /**
   * The `throw` instructions, those in Node's modules included. These stop at the script's call, as a built-in's errors
   * do.
   */
  throwSites(functions: readonly LoadedFunction[]): Site[] {
    return this.instructions(
      functions,
      (op) => op === Op.Throw,
      (loaded) => isInFile(loaded) || isBuiltIn(loaded.file),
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

/** Generated code has no lines to stop at, so a step passes it as it passes a built-in. */
export function isSteppable(loaded: LoadedFunction | undefined): boolean {
  return loaded?.isVisible === true && !isGenerated(loaded.file);
}

function isInFile(loaded: LoadedFunction): boolean {
  return isSteppable(loaded) && loaded.file?.name !== CONSOLE_FILE;
}

export function titleOf({ code: { name }, isTopLevel }: LoadedFunction): string {
  return isTopLevel ? '(top level)' : name.startsWith('%') ? '(field initialiser)' : name || '(anonymous)';
}

function compare(a: SourceLocation, b: SourceLocation): number {
  return a.line - b.line || a.column - b.column;
}
