import jsTokens, { type Token as BareToken } from 'js-tokens';

export type Token = BareToken & { readonly start: number; readonly end: number };

/** What surrounds the cursor, in a script that need not parse. */
export interface Surroundings {
  readonly offset: number;
  /** All but white space and comments. */
  readonly code: readonly Token[];
  /** The comment, string or regular expression that the cursor is inside. */
  readonly inside?: Token;
}

/** Characters read on each side of the cursor, so that typing in a huge script cannot stall the editor. */
const REACH = 100_000;

export function surroundingsAt(text: string, offset: number): Surroundings {
  let start = offset > REACH ? offset - REACH : 0;
  if (start > 0) start += text.slice(start, offset).indexOf('\n') + 1;
  const code: Token[] = [];
  let inside: Token | undefined;
  for (const bare of jsTokens(text.slice(start, offset + REACH))) {
    const token = { ...bare, start, end: start + bare.value.length };
    start = token.end;
    if (token.type === 'WhiteSpace' || token.type === 'LineTerminatorSequence') continue;
    if (encloses(token, offset)) inside = token;
    if (!isComment(token)) code.push(token);
  }
  return { offset, code, inside };
}

export function isComment({ type }: Token): boolean {
  return type === 'SingleLineComment' || type === 'MultiLineComment' || type === 'HashbangComment';
}

/** The index of the name, number or private name that the cursor is in or beside, or -1. */
export function wordAt({ code, offset }: Surroundings): number {
  return code.findIndex((token) => isWord(token) && token.start <= offset && offset <= token.end);
}

export function isAccessor(token: Token | undefined): boolean {
  return token?.value === '.' || token?.value === '?.';
}

/** 1 for a token that opens a bracket or a template's `${`, -1 for one that closes it. */
export function nesting({ type, value }: Token): number {
  if (type === 'TemplateHead' || value === '(' || value === '[' || value === '{') return 1;
  return type === 'TemplateTail' || value === ')' || value === ']' || value === '}' ? -1 : 0;
}

function isWord({ type }: Token): boolean {
  return type === 'IdentifierName' || type === 'NumericLiteral' || type === 'PrivateIdentifier';
}

function encloses(token: Token, offset: number): boolean {
  if (offset <= token.start || offset > token.end || isWord(token) || token.type === 'Punctuator')
    return false;
  return offset < token.end || ('closed' in token ? !token.closed : isComment(token));
}
