import { Parser, type Options, type Program } from 'acorn';
import { guarded, NameList, type ParserClass } from '../guarded-parser';
import { nestedTooDeeply } from '../refusals';
import { mended } from './plugin-repairs';

/** The bundler runs a file that is loaded this way only at the call. */
declare function require(name: '@sveltejs/acorn-typescript'): typeof import('@sveltejs/acorn-typescript');

/** The plugin tries one reading after another. In all, it may read this many times the text, and a little more. */
const MAX_REREADING = 16;
const FREE_READING = 500_000;

interface Failure extends SyntaxError {
  pos: number;
  raisedAt: number;
}

const parsers = new Map<boolean, ParserClass>();

/** Made on first use, so that JavaScript does not pay for it. With `hasJsx` it refuses the first element. */
export function typeScriptParser(hasJsx: boolean): ParserClass {
  let parser = parsers.get(hasJsx);
  if (!parser) {
    const { tsPlugin } = require('@sveltejs/acorn-typescript');
    parsers.set(hasJsx, (parser = guarded(Parser.extend(tsPlugin({ jsx: hasJsx }), bounded, mended))));
  }
  return parser;
}

/** Keeps the plugin's backtracking linear in time, and its errors where the mistake is. */
function bounded(Base: typeof Parser): typeof Parser {
  return class extends Base {
    private budget = FREE_READING + MAX_REREADING * this.input.length;
    private furthest: Failure | undefined;

    constructor(options: Options, text: string) {
      super({ ...options, locations: true }, text);
      this.importsStack[0] = new NameList();
    }

    override parse(): Program {
      try {
        return super.parse();
      } catch (error) {
        // When one reading fails deep inside, the next fails at its start, which says nothing of the mistake.
        throw error instanceof SyntaxError ? (this.furthest ?? error) : error;
      }
    }

    override nextToken(): void {
      const from = this.pos;
      super.nextToken();
      this.budget -= this.pos - from + 1;
      if (this.budget < 0) throw nestedTooDeeply({ start: this.start, end: this.end });
    }

    /** Every `a < b` fails once as type arguments. Acorn's error would count the lines before it, and take a stack. */
    override raiseCommonCheck(pos: number, message: string, recoverable: boolean): void {
      if (this.isAmbientContext && message.startsWith('Comma is not permitted'))
        return super.raiseCommonCheck(pos, message, recoverable);
      const failure: Failure = Object.create(SyntaxError.prototype);
      Object.assign(failure, { message, pos, raisedAt: this.pos });
      if (failure.raisedAt >= (this.furthest?.raisedAt ?? 0)) this.furthest = failure;
      throw failure;
    }

    override enterScope(flags: number): void {
      super.enterScope(flags);
      Object.assign(this.currentScope(), { types: new NameList(), enums: new NameList() });
    }
  };
}
