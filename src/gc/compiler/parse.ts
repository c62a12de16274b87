import { Parser, tokenizer, type Expression, type Options, type Position, type Program } from 'acorn';
import { CompileError, type Comment, type Span } from './bytecode';
import { isStackOverflow, nestedTooDeeply, refuseWith } from './refusals';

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

const LANGUAGE: Options = { ecmaVersion: 2026, sourceType: 'script', strict: true, allowHashBang: true };

/** More digits than any BigInt has, in any base. Acorn would spend seconds on converting them. */
const HUGE_BIGINT = /\d\w{1048579,}(?<=n)/y;
const [ZERO, NINE] = [0x30, 0x39];

/** Stands in for the arrays in which acorn looks for redeclarations, which would take quadratic time. */
class NameList {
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
}

class ScriptParser extends Parser {
  constructor(text: string, comments: Comment[], options: Partial<Options>) {
    const onComment = (_block: boolean, body: string, start: number, end: number): void => {
      if (!text.startsWith('#!', start)) comments.push({ text: body, start, end });
    };
    super({ ...LANGUAGE, ...options, onComment }, text);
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
    const justBuilt =
      left.start === start && (left.type === 'BinaryExpression' || left.type === 'LogicalExpression');
    // Acorn builds `**` elsewhere, so that one is a first operand.
    if (justBuilt && left.operator !== '**') return left;
    for (let chain = left; ;) {
      const longer = super.parseExprOp(chain, start, at, precedence, forInit);
      if (longer === chain) return chain;
      chain = longer;
    }
  }
}

export interface Parsed {
  readonly program: Program;
  readonly comments: Comment[];
}

/** `heap` is a strict script or else a module. `ambiguous` is CommonJS or else a module. */
export type Format = 'heap' | 'module' | 'commonjs' | 'ambiguous';

const MODULE: Partial<Options> = { sourceType: 'module' };
const COMMON_JS: Partial<Options> = { strict: false, allowReturnOutsideFunction: true };

export function parseFile(text: string, format: Format): Parsed {
  if (format === 'ambiguous') return parseEither(text, COMMON_JS, MODULE);
  if (format !== 'heap') return parse(text, format === 'module' ? MODULE : COMMON_JS);
  // As a script, `await (x)` would be a call.
  return /\b(?:import|export|await)\b/.test(text) ? parseEither(text, MODULE, {}) : parse(text);
}

/** If both readings fail, the one that got further is taken to be what was meant. */
function parseEither(text: string, ...readings: Partial<Options>[]): Parsed {
  const errors: CompileError[] = [];
  for (const options of readings) {
    try {
      return parse(text, options);
    } catch (error) {
      if (!(error instanceof CompileError) || error.code === 'limit') throw error;
      errors.push(error);
    }
  }
  throw errors.reduce((first, second) => (second.span.start > first.span.start ? second : first));
}

export function parse(text: string, options: Partial<Options> = {}): Parsed {
  const comments: Comment[] = [];
  const parser = new ScriptParser(text, comments, options);
  try {
    return { program: parser.parse(), comments };
  } catch (error) {
    if (isStackOverflow(error)) throw nestedTooDeeply({ start: parser.start, end: parser.end });
    if (error instanceof SyntaxError && 'pos' in error && typeof error.pos === 'number') {
      throw explain(error.message.replace(/ \(\d+:\d+\)$/, ''), error.pos, parser);
    }
    throw error;
  }
}

function explain(message: string, position: number, parser: Parser): CompileError {
  const { input } = parser;
  const span = tokenAt(input, position);
  if (message.startsWith("'with' in strict mode")) return refuseWith(span);
  if (input[position] === '\uFFFD') {
    // An editor has decoded the file already, and left this for a byte that it could not read.
    const cause = 'The file is probably in a legacy code page such as Windows-1252';
    return new CompileError('syntax-error', `${message}. ${cause}: reopen it in that encoding.`, span);
  }
  const previous = { start: parser.lastTokStart, end: parser.lastTokEnd };
  const followsAwait =
    input.slice(previous.start, previous.end) === 'await' && input[previous.start - 1] !== '.';
  if (message === 'Unexpected token' && followsAwait && !parser.inModule) {
    return new CompileError('syntax-error', "Cannot use keyword 'await' outside an async function", previous);
  }
  return new CompileError('syntax-error', message, span);
}

/** The token that starts at `start`; or, if it is malformed, the rest of its line. */
function tokenAt(text: string, start: number): Span {
  const rest = text.slice(start);
  try {
    const token = tokenizer(rest, LANGUAGE).getToken();
    if (token.start === 0) return { start, end: start + token.end };
  } catch {
    // The token is itself the error.
  }
  return { start, end: Math.min(text.length, start + Math.max(1, rest.search(/[\n\r\u2028\u2029]|$/))) };
}
