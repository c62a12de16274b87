import { Parser, tokenizer, type Options, type Program } from 'acorn';
import { CompileError, type Comment } from './bytecode';
import { guarded, type ParserClass } from './guarded-parser';
import { isStackOverflow, nestedTooDeeply, refuseWith } from './refusals';
import type { Span } from './spans';
import { typeScriptParser } from './typescript/parser';

const LANGUAGE: Options = { ecmaVersion: 2026, sourceType: 'script', strict: true, allowHashBang: true };

const ScriptParser = guarded(Parser);

export interface Parsed {
  readonly program: Program;
  readonly comments: Comment[];
}

/** `heap` is a strict script or else a module. `ambiguous` is CommonJS or else a module. */
export type Format = 'heap' | 'module' | 'commonjs' | 'ambiguous';

const MODULE: Partial<Options> = { sourceType: 'module' };
const COMMON_JS: Partial<Options> = { strict: false, sourceType: 'commonjs' };

/** What acorn says where JavaScript stops and types or decorators begin. */
const FOREIGN_SYNTAX = /^Unexpected (?:token|character '@')|is reserved$/;

export function parseFile(text: string, format: Format): Parsed {
  try {
    return parseJavaScript(text, format);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    refuseAnyJsx(text);
    if (!FOREIGN_SYNTAX.test(error.message) || !isTypeScript(text)) throw error;
    if (text[error.span.start] === '@') {
      const message = 'Decorators are not supported in JavaScript. They run in a .ts file.';
      throw new CompileError('unsupported', message, error.span);
    }
    const remedy = 'This is TypeScript, which runs in a .ts, .mts or .cts file.';
    throw new CompileError('syntax-error', `${error.message}. ${remedy}`, error.span);
  }
}

function parseJavaScript(text: string, format: Format): Parsed {
  if (format === 'ambiguous') return parseEither(text, [COMMON_JS, MODULE]);
  if (format !== 'heap') return parse(text, format === 'module' ? MODULE : COMMON_JS);
  // As a script, `await (x)` would be a call, and a top-level `using` an error.
  return /\b(?:import|export|await|using)\b/.test(text) ? parseEither(text, [MODULE, {}]) : parse(text);
}

/** The tree still has its types. Any file may have `import` and `export`, whatever its format. */
export function parseTypeScript(text: string, format: Format, hasJsx = false): Parsed {
  try {
    return parseEither(text, format === 'module' ? [MODULE] : [MODULE, COMMON_JS], typeScriptParser(hasJsx));
  } catch (error) {
    if (isSyntaxError(error) && !hasJsx) refuseAnyJsx(text);
    throw error;
  }
}

function isTypeScript(text: string): boolean {
  try {
    parseEither(text, [MODULE, COMMON_JS], typeScriptParser(false));
    return true;
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}

/** For a text that did not parse, perhaps because it has JSX. */
function refuseAnyJsx(text: string): void {
  try {
    if (/<\/|\/>/.test(text)) parse(text, MODULE, typeScriptParser(true));
  } catch (error) {
    if (!(error instanceof CompileError) || error.code === 'unsupported') throw error;
  }
}

function isSyntaxError(error: unknown): error is CompileError {
  return error instanceof CompileError && error.code === 'syntax-error';
}

/** If all readings fail, the one that got furthest is taken to be what was meant. */
function parseEither(text: string, readings: Partial<Options>[], Dialect?: ParserClass): Parsed {
  const errors: CompileError[] = [];
  for (const options of readings) {
    try {
      return parse(text, options, Dialect);
    } catch (error) {
      if (!(error instanceof CompileError) || error.code === 'limit') throw error;
      errors.push(error);
    }
  }
  throw errors.reduce((first, second) => (second.span.start > first.span.start ? second : first));
}

export function parse(text: string, options: Partial<Options> = {}, Dialect = ScriptParser): Parsed {
  const comments: Comment[] = [];
  const onComment = (_block: boolean, body: string, start: number, end: number): void => {
    if (!text.startsWith('#!', start)) comments.push({ text: body, start, end });
  };
  const parser = new Dialect({ ...LANGUAGE, ...options, onComment }, text);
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
    // An editor has decoded the file already, and put U+FFFD for a byte that it could not read.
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
