import { tsPlugin } from '@sveltejs/acorn-typescript';
import {
  Parser,
  tokTypes,
  type Expression,
  type Node,
  type Options,
  type Program,
  type TokenType,
} from 'acorn';
import { CompileError } from '../bytecode';
import { guarded, NameList, type ParserClass } from '../guarded-parser';
import { nestedTooDeeply } from '../refusals';
import { isTypeWrapper } from './syntax';

/** More of acorn's plugin interface, and what the TypeScript plugin adds to it. */
declare module 'acorn' {
  interface Parser {
    type: TokenType;
    value: unknown;
    isAmbientContext: boolean;
    importsStack: NameList[];
    acornTypeScript: { tokTypes: Record<'at' | 'assert' | 'enum' | 'interface', TokenType> };
    nextToken(): void;
    finishToken(type: TokenType, value?: unknown): void;
    hasPrecedingLineBreak(): boolean;
    raiseCommonCheck(position: number, message: string, recoverable: boolean): void;
    declareName(name: string, binding: number, position: number): void;
    checkLocalExport(id: Node): void;
    toAssignable(node: Node | null, isBinding?: boolean, ...rest: unknown[]): Node | null;
    parseImportSpecifiers(): Node[];
    parseMaybeImportAttributes(node: Node): void;
    parseDynamicImport(node: Node): Node;
    parseExportDefaultDeclaration(): Node;
    parseDecorators(): void;
    parseSubscript(base: Expression & { optional?: boolean }, ...rest: unknown[]): Expression;
    jsx_parseElement(): Node;
  }
}

/** The plugin's flag for a name that may be a type alone, and so may also be declared as a value. */
const BIND_IMPORT = 4096;

/** The plugin tries one reading after another. In all, it may read this many times the text, and a little more. */
const MAX_REREADING = 16;
const FREE_READING = 500_000;

/** After these, a word such as `type` or `assert` can only be a name. */
const BEFORE_A_NAME = [
  tokTypes._function,
  tokTypes._class,
  tokTypes._break,
  tokTypes._continue,
  tokTypes.star,
];

interface Failure extends SyntaxError {
  pos: number;
  raisedAt: number;
}

const parsers = new Map<boolean, ParserClass>();

/** Made on first use, so that JavaScript does not pay for it. With `hasJsx` it refuses the first element. */
export function typeScriptParser(hasJsx: boolean): ParserClass {
  let parser = parsers.get(hasJsx);
  if (!parser)
    parsers.set(hasJsx, (parser = guarded(Parser.extend(tsPlugin({ jsx: hasJsx }), bounded, mended))));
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

/** Accepts the valid TypeScript that the plugin rejects or misreads. */
function mended(Base: typeof Parser): typeof Parser {
  return class extends Base {
    private isInImport = false;

    /** The token after a type is read as if it were part of one, where the plugin knows no `@`. */
    override getTokenFromCode(code: number): void {
      if (this.input[this.pos] !== '@') return super.getTokenFromCode(code);
      this.pos++;
      this.finishToken(this.acornTypeScript.tokTypes.at);
    }

    /** TypeScript's contextual keywords are tokens of their own, which acorn does not take for names. */
    override finishToken(type: TokenType, value?: unknown): void {
      const words = this.acornTypeScript.tokTypes;
      const isContextual = type.label === 'name' && type !== words.enum && type !== words.interface;
      const isName = isContextual && (this.value === 'async' || BEFORE_A_NAME.includes(this.type));
      super.finishToken(isName ? tokTypes.name : type, value);
    }

    /** An `assert` on the next line starts a statement. */
    override parseMaybeImportAttributes(node: Node): void {
      if (this.type === this.acornTypeScript.tokTypes.assert && this.hasPrecedingLineBreak()) return;
      super.parseMaybeImportAttributes(node);
    }

    override parseImportSpecifiers(): Node[] {
      this.isInImport = true;
      const specifiers = super.parseImportSpecifiers();
      this.isInImport = false;
      return specifiers;
    }

    override declareName(name: string, binding: number, position: number): void {
      super.declareName(name, this.isInImport ? BIND_IMPORT : binding, position);
    }

    /** A name that is no variable may be a type, even one from another file. Its export is dropped. */
    override checkLocalExport(): void {}

    /** The plugin's own is older than import attributes. */
    override parseDynamicImport(node: Node): Node {
      return Parser.prototype.parseDynamicImport.call(this, node);
    }

    /** A decorated class is a declaration too. */
    override parseExportDefaultDeclaration(): Node {
      if (this.type === this.acornTypeScript.tokTypes.at) this.parseDecorators();
      return super.parseExportDefaultDeclaration();
    }

    /** `for (x! of xs)` */
    override toAssignable(node: Node | null, isBinding?: boolean, ...rest: unknown[]): Node | null {
      return node && super.toAssignable(node, isBinding || isTypeWrapper(node), ...rest);
    }

    /** For `a.b?.<T>()` the plugin makes `a.b` optional as well. */
    override parseSubscript(base: Expression & { optional?: boolean }, ...rest: unknown[]): Expression {
      const { optional } = base;
      const longer = super.parseSubscript(base, ...rest);
      if (base.optional !== optional) base.optional = optional;
      return longer;
    }

    override jsx_parseElement(): Node {
      const { start, end } = super.jsx_parseElement();
      const message = 'JSX is not supported. Compile the file first, or run code that has no elements.';
      throw new CompileError('unsupported', message, { start, end });
    }
  };
}
