import { CompileError, type Comment } from '../../compiler/bytecode';
import type { Span } from '../../compiler/spans';
import { OptionError, parseOption } from './option-values';
import type { RunOptions } from './options';
import { didYouMean } from './suggestion';

/** The option that each key of a directive sets. */
const OPTIONS = {
  collector: 'collector',
  fault: 'fault',
  size: 'heapSize',
  'max-steps': 'maxSteps',
  'max-time': 'maxTime',
  'max-call-depth': 'maxCallDepth',
  'extra-rounds': 'extraRounds',
} as const satisfies Record<string, keyof RunOptions>;

export type DirectiveKey = keyof typeof OPTIONS;
export const DIRECTIVE_KEYS = Object.keys(OPTIONS) as readonly DirectiveKey[];

const OPENING = /^[\s*/]*heap\s*:/;
/** A word, and perhaps `= value`. A unit may stand apart from its number, as in `4 KB`. */
const SETTING =
  /([^\s=,]*)(?:\s*(=)\s*(\d[\d._]*\s+(?:[kmg]i?b?|b|ms|s|min|h)\b|\d{1,3}(?:,\d{3})+\b|[^\s,]*))?/dgi;
const COMMENT_OPENER_LENGTH = 2;

/** The options that `// heap: key=value ...` comments set. Throws `CompileError` at a wrong key or value. */
export function readDirectives(comments: readonly Comment[]): Partial<RunOptions> {
  const options: Partial<RunOptions> = {};
  for (const comment of comments) {
    const opening = OPENING.exec(comment.text)?.[0];
    if (opening === undefined) continue;
    const body = comment.text.slice(opening.length);
    // "heap: a tree kept in an array" is somebody's sentence about another kind of heap.
    if (!body.includes('=') && body.trim().split(/\s+/).length > 2) continue;

    const offset = comment.start + COMMENT_OPENER_LENGTH + opening.length;
    for (const match of body.matchAll(SETTING)) {
      if (match[0] === '' || match[0] === '*') continue;
      const spanOf = (group: number): Span => {
        const [start, end] = match.indices?.[match[group] ? group : 0] ?? [0, 0];
        return { start: offset + start, end: offset + end };
      };
      Object.assign(options, readSetting(match[1], match[3], spanOf(1), spanOf(3)));
    }
  }
  return options;
}

function readSetting(
  key: string,
  value: string | undefined,
  keySpan: Span,
  valueSpan: Span,
): Partial<RunOptions> {
  const known = DIRECTIVE_KEYS.find((name) => name === key);
  if (!known) {
    const hint = didYouMean(key, DIRECTIVE_KEYS) || ` The options are: ${DIRECTIVE_KEYS.join(', ')}.`;
    throw new CompileError(
      'syntax-error',
      `"${key}" is not an option of the heap directive.${hint}`,
      keySpan,
    );
  }
  if (!value) throw new CompileError('syntax-error', `"${key}" needs a value, as in ${key}=VALUE.`, keySpan);
  try {
    return parseOption(OPTIONS[known], value);
  } catch (error) {
    throw error instanceof OptionError ? new CompileError('syntax-error', error.message, valueSpan) : error;
  }
}
