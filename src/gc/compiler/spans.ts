/** UTF-16 offsets into the source text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What stands before a body, such as `for (const x of xs)` or `function f(a)`. */
export function headOf(text: string, node: Span, body: Span): Span {
  return { start: node.start, end: node.start + text.slice(node.start, body.start).trimEnd().length };
}

export function firstCharacter(node: Span): Span {
  return { start: node.start, end: Math.min(node.start + 1, node.end) };
}

export function lastCharacter(node: Span): Span {
  return { start: Math.max(node.end - 1, node.start), end: node.end };
}
