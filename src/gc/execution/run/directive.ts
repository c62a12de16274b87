import { CompileError, type Comment } from '../../compiler/bytecode';
import type { Span } from '../../compiler/spans';
import {
  checkRanges,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseFault,
  parseSize,
} from './option-values';
import type { RunOptions } from './options';
import { didYouMean } from './suggestion';

export const DIRECTIVE_KEYS = [
  'collector',
  'fault',
  'size',
  'max-steps',
  'max-time',
  'max-call-depth',
] as const;
export type DirectiveKey = (typeof DIRECTIVE_KEYS)[number];

const PARSERS: Record<DirectiveKey, (value: string) => Partial<RunOptions>> = {
  collector: (value) => ({ collector: parseCollector(value) }),
  fault: (value) => ({ fault: parseFault(value) }),
  size: (value) => ({ heapSize: parseSize(value) }),
  'max-steps': (value) => ({ maxSteps: parseCount(value, 0) }),
  'max-time': (value) => ({ maxTime: parseDuration(value) }),
  'max-call-depth': (value) => ({ maxCallDepth: parseCount(value, 1) }),
};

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
    const options = PARSERS[known](value);
    checkRanges(options);
    return options;
  } catch (error) {
    throw error instanceof OptionError ? new CompileError('syntax-error', error.message, valueSpan) : error;
  }
}
