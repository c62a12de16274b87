import { type Comment, tokenizer } from 'acorn';

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** The edits that would suppress a finding. One is missing where no comment can safely go, or one is there already. */
export interface Suppressions {
  readonly line?: Insertion;
  readonly file?: Insertion;
}

const NEXT_LINE = 'heap-ignore-next-line';
const WHOLE_FILE = 'heap-ignore-file';
/** The tokenizer stops at a decorator's `@`, and would take a `/` after `x!` to start a pattern. */
const TYPESCRIPT_MARKS = /@|(?<=[\w)\]])!(?!=)/g;

/** `line` counts from 1. */
export function suppressions(text: string, line: number, code: string): Suppressions {
  const newline = /\r\n|\n/.exec(text)?.[0] ?? '\n';
  const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
  if (line > starts.length) return {};
  const start = starts[line - 1];
  const { comments, isBetweenTokens } = scan(text, start);

  const above = comments.find(
    (comment) => comment.start >= starts[line - 2] && comment.end < start && isMarked(comment, NEXT_LINE),
  );
  const indent = /^[ \t]*/.exec(text.slice(start, starts[line]))?.[0] ?? '';
  const ownLine = { offset: start, text: `${indent}// ${NEXT_LINE} ${code}${newline}` };

  const forFile = comments.find((comment) => isMarked(comment, WHOLE_FILE));
  const top = { offset: text.startsWith('#!') ? starts[1] : 0, text: `// ${WHOLE_FILE} ${code}${newline}` };

  return {
    line: above ? extend(above, code) : isBetweenTokens ? ownLine : undefined,
    file: forFile ? extend(forFile, code) : top,
  };
}

/** Only the tokenizer can tell a comment, or the start of a line, from the inside of a template or a string. */
function scan(text: string, offset: number): { comments: Comment[]; isBetweenTokens: boolean } {
  const comments: Comment[] = [];
  let isInside = false;
  let reached = 0;
  try {
    for (const { start, end, type } of tokenizer(text.replace(TYPESCRIPT_MARKS, ' '), {
      ecmaVersion: 'latest',
      allowHashBang: true,
      onComment: comments,
    })) {
      // A template's text has no quotes of its own, so its very end is still inside it.
      const isText = type.label === 'template' || type.label === 'invalidTemplate';
      if (start < offset && (offset < end || (isText && offset === end))) isInside = true;
      reached = end;
    }
  } catch {
    if (reached <= offset) isInside = true;
  }
  isInside ||= comments.some(({ start, end }) => start < offset && offset < end);
  return { comments, isBetweenTokens: !isInside };
}

function isMarked({ type, value }: Comment, marker: string): boolean {
  return type === 'Line' && value.trim().split(/\s/, 1)[0] === marker;
}

/** Adds to the comment's codes, before any remark that follows them. */
function extend({ value, start }: Comment, code: string): Insertion | undefined {
  const listed = /^\s*\S+(?:[\s,]+[a-z]+(?:-[a-z]+)+)*/.exec(value)?.[0] ?? value;
  const codes = listed
    .trim()
    .split(/[\s,]+/)
    .slice(1);
  // A comment with no codes covers them all, and adding one would narrow it.
  if (codes.includes(code) || /^\s*\S+\s*(--.*)?$/.test(value)) return undefined;
  return { offset: start + '//'.length + listed.length, text: `${listed.includes(',') ? ',' : ''} ${code}` };
}
