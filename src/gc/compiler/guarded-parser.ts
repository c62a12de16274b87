import { type Expression, type Options, type Parser, type Position } from 'acorn';
import { CompileError } from './bytecode';

/** The parts of acorn's plugin interface that are used here, which its own types leave out. */
declare module 'acorn' {
  interface Parser {
    start: number;
    end: number;
    lastTokStart: number;
    lastTokEnd: number;
    inModule: boolean;
    pos: number;
    getTokenFromCode(code: number): void;
    catchStackOverflow<T>(parse: () => T): T;
    enterScope(flags: number): void;
    currentScope(): Record<'var' | 'lexical' | 'functions', NameList>;
    parseExprOp(
      left: Expression,
      start: number,
      at: Position,
      precedence: number,
      forInit: boolean,
    ): Expression;
  }
}

/** More digits than any BigInt has, in any base. Acorn would spend seconds on converting them. */
const HUGE_BIGINT = /\d\w{1048579,}(?<=n)/y;
const [ZERO, NINE] = [0x30, 0x39];

/** Stands in for the arrays in which acorn looks for redeclarations, which would take quadratic time. */
export class NameList {
  /** Acorn reads the first name to recognise a `catch` parameter. */
  0: string | undefined;
  private positions: Map<string, number> | undefined;

  push(name: string): void {
    this[0] ??= name;
    this.positions ??= new Map();
    if (!this.positions.has(name)) this.positions.set(name, this.positions.size);
  }

  indexOf(name: string): number {
    return this.positions?.get(name) ?? -1;
  }

  includes(name: string): boolean {
    return this.indexOf(name) >= 0;
  }
}

export type ParserClass = new (options: Options, text: string) => Parser;

/** A parser that neither aborts the host nor takes more than linear time. */
export function guarded(Base: typeof Parser): ParserClass {
  return class extends Base {
    constructor(options: Options, text: string) {
      super(options, text);
    }

    /** Acorn's own handler runs a regular expression with the stack still full, which can abort the process. */
    override catchStackOverflow<T>(parse: () => T): T {
      return parse();
    }

    override getTokenFromCode(code: number): void {
      if (code >= ZERO && code <= NINE) {
        HUGE_BIGINT.lastIndex = this.pos;
        if (HUGE_BIGINT.test(this.input)) {
          const span = { start: this.pos, end: HUGE_BIGINT.lastIndex };
          throw new CompileError('limit', 'A BigInt can have at most 1,048,576 bits.', span);
        }
      }
      super.getTokenFromCode(code);
    }

    override enterScope(flags: number): void {
      super.enterScope(flags);
      const scope = this.currentScope();
      scope.var = new NameList();
      scope.lexical = new NameList();
      scope.functions = new NameList();
    }

    /** Acorn calls this again for each operator of `a + b + c...`. A loop lets the chain be of any length. */
    override parseExprOp(
      left: Expression,
      start: number,
      at: Position,
      precedence: number,
      forInit: boolean,
    ): Expression {
      if (left.start === start && isChainLink(left)) return left;
      for (let chain = left; ;) {
        const longer = super.parseExprOp(chain, start, at, precedence, forInit);
        if (longer === chain) return chain;
        chain = longer;
      }
    }
  };
}

/** Whether the node continues a chain of operators. Acorn parses `**` elsewhere, so that counts as a first operand. */
function isChainLink(node: { type: string; operator?: string }): boolean {
  if (node.type === 'BinaryExpression') return node.operator !== '**';
  return (
    node.type === 'LogicalExpression' ||
    node.type === 'TSAsExpression' ||
    node.type === 'TSSatisfiesExpression'
  );
}
