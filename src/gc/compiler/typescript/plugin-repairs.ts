import { Parser, tokTypes, type Expression, type Node, type TokenType } from 'acorn';
import { CompileError } from '../bytecode';
import type { NameList } from '../guarded-parser';
import { isTypeWrapper } from './syntax';

/** More of acorn's plugin interface, and what the TypeScript plugin adds to it. */
declare module 'acorn' {
  interface Parser {
    type: TokenType;
    value: unknown;
    isAmbientContext: boolean;
    importsStack: NameList[];
    acornTypeScript: { tokTypes: Record<'at' | 'assert' | 'enum' | 'interface', TokenType> };
    inGenerator: boolean;
    exprAllowed: boolean;
    nextToken(): void;
    nextTokenStart(): number;
    tryParse(parse: () => Node): { node: Node | null };
    parseConditional(...rest: unknown[]): Node;
    parseParenAndDistinguishExpression(canBeArrow: boolean, ...rest: unknown[]): Node;
    parseClassId(node: Node, isStatement: unknown): void;
    eat(type: TokenType): boolean;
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
    tsParseTypeParameter(...rest: unknown[]): Node;
    jsx_parseElement(): Node;
  }
}

/** The plugin's flag for a name that may be a type alone, and so may also be declared as a value. */
const BIND_IMPORT = 4096;

/** After these, a word such as `type` or `assert` can only be a name. */
const BEFORE_A_NAME = [
  tokTypes._function,
  tokTypes._class,
  tokTypes._break,
  tokTypes._continue,
  tokTypes.star,
];

/** What the plugin takes for errors, though it is valid, or is for a type checker to judge. */
const HARMLESS =
  /^(?:A binding pattern parameter cannot be optional|This member cannot have an 'override'|Abstract methods can only|A required element cannot|Duplicated key in attributes)/;

/** Accepts the valid TypeScript that the plugin rejects or misreads. */
export function mended(Base: typeof Parser): typeof Parser {
  return class extends Base {
    private isInImport = false;
    /** Where a parenthesis is known to start no arrow function. */
    private noArrowAt = -1;

    override raiseCommonCheck(position: number, message: string, recoverable: boolean): void {
      if (!HARMLESS.test(message)) super.raiseCommonCheck(position, message, recoverable);
    }

    /** The plugin reads the token after a type as part of that type, and there it does not recognise `@`. */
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
      // Types make acorn's tokenizer forget that it is in a generator, where a regular expression may follow `yield`.
      if (
        value === 'yield' &&
        type === tokTypes.name &&
        this.input[this.start - 1] !== '.' &&
        this.inGenerator
      )
        this.exprAllowed = true;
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

    /** A name from `declare` or an import may also have a real declaration. */
    override declareName(name: string, binding: number, position: number): void {
      if (!this.isAmbientContext) super.declareName(name, this.isInImport ? BIND_IMPORT : binding, position);
    }

    /** A name that is no variable may be a type, even one from another file. Its export is dropped. */
    override checkLocalExport(): void {}

    /** In `a ? (b) : c => d`, what follows the colon is no return type, as no other colon comes. */
    override parseConditional(...rest: unknown[]): Node {
      const next = this.type === tokTypes.question ? this.nextTokenStart() : -1;
      if (this.input[next] !== '(') return super.parseConditional(...rest);
      const { node } = this.tryParse(() => super.parseConditional(...rest));
      if (node) return node;
      this.noArrowAt = next;
      return super.parseConditional(...rest);
    }

    override parseParenAndDistinguishExpression(canBeArrow: boolean, ...rest: unknown[]): Node {
      return super.parseParenAndDistinguishExpression(canBeArrow && this.start !== this.noArrowAt, ...rest);
    }

    /** `export default class implements A {}` */
    override parseClassId(node: Node, isStatement: unknown): void {
      super.parseClassId(node, isStatement !== true && this.value === 'implements' ? false : isStatement);
    }

    /** The plugin forgets `<const T>` in the signatures of interfaces and function types. */
    override tsParseTypeParameter(...rest: unknown[]): Node {
      this.eat(tokTypes._const);
      return super.tsParseTypeParameter(...rest);
    }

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
