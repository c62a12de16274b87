import { isAccessor, nesting, type Surroundings, type Token } from '../language/tokens';

export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

const CONTROL_WORDS = new Set(['if', 'for', 'while', 'switch', 'catch']);
const KEYWORDS = new Set(
  `break case catch class const continue debugger default delete do else extends false finally for function if in
   instanceof let new null of return super switch throw true try typeof undefined var void while`.split(
    /\s+/,
  ),
);
/** All that may stand between the brackets of a hovered `a[…]`, besides names and literals. None has an effect. */
const INDEX_PUNCTUATION = new Set(['.', '?.', '[', ']', '+', '-', '*', '%']);

/** The path that ends at the character under the pointer: `a.b` on the `b` of `a.b[0]`, and all of it on the `0`. */
export function hoveredExpression({ code, offset }: Surroundings): TextSpan | undefined {
  let last = code.findIndex(({ start, end }) => start <= offset && offset < end);
  if (last < 0) return undefined;
  if (code[last].value === '[') last = partnerOf(code, last);
  else if (isLiteral(code[last]) && code[last - 1]?.value === '[' && code[last + 1]?.value === ']') last++;

  for (let first = last; first >= 0; first--) {
    if (code[first].value === ']') {
      const opening = partnerOf(code, first);
      if (opening < 0 || !code.slice(opening + 1, first).every(isHarmless)) return undefined;
      first = code[opening - 1]?.value === '?.' ? opening - 1 : opening;
    } else if (!isName(code[first])) return undefined;
    else if (isAccessor(code[first - 1])) first--;
    else return isVariable(code, first) ? { start: code[first].start, end: code[last].end } : undefined;
  }
  return undefined;
}

/**
 * The latest mention of each variable, in the function that is stopped at `offset`, up to `end`. Blocks that have
 * closed are passed over, because their names may be other variables.
 */
export function variablesInSight({ code, offset }: Surroundings, end: number): Token[] {
  const latest = new Map<string, Token>();
  let first = 0;
  for (let index = code.findLastIndex((token) => token.end <= end); index >= first; index--) {
    const token = code[index];
    if (token.start < offset && token.value === '}') index = partnerOf(code, index);
    else if (token.start < offset && token.value === '{')
      first = Math.max(first, parametersBefore(code, index));
    else if (isVariable(code, index) && code[index + 1]?.value !== '(' && !latest.has(token.value)) {
      latest.set(token.value, token);
    }
  }
  return [...latest.values()].reverse();
}

/** Where the parameters start if this brace opens a function's body, else -1. */
function parametersBefore(code: readonly Token[], brace: number): number {
  const isArrow = code[brace - 1]?.value === '=>';
  const last = brace - (isArrow ? 2 : 1);
  if (code[last]?.value !== ')') return isArrow ? last : -1;
  const opening = partnerOf(code, last);
  return isArrow || !CONTROL_WORDS.has(code[opening - 1]?.value) ? opening : -1;
}

/** The bracket that matches this one, or -1. */
function partnerOf(code: readonly Token[], bracket: number): number {
  const direction = nesting(code[bracket]);
  for (let index = bracket, depth = 0; index >= 0 && index < code.length; index += direction) {
    depth += nesting(code[index]);
    if (depth === 0) return index;
  }
  return -1;
}

function isVariable(code: readonly Token[], index: number): boolean {
  const { type, value } = code[index];
  const isKey = code[index + 1]?.value === ':' && ['{', ','].includes(code[index - 1]?.value);
  return type === 'IdentifierName' && !KEYWORDS.has(value) && !isAccessor(code[index - 1]) && !isKey;
}

function isName({ type }: Token): boolean {
  return type === 'IdentifierName' || type === 'PrivateIdentifier';
}

function isLiteral({ type }: Token): boolean {
  return type === 'NumericLiteral' || type === 'StringLiteral';
}

function isHarmless(token: Token): boolean {
  return (
    (isName(token) && !KEYWORDS.has(token.value)) || isLiteral(token) || INDEX_PUNCTUATION.has(token.value)
  );
}
