import { RegExpParser, type AST } from '@eslint-community/regexpp';
import { ScriptError } from '../../vm/interpreter/signals';
import { flagsText, RegExpFlag, type Flags } from './flags';
import { readGroups, type CaptureGroups } from './groups';

const MAX_LENGTH = 2 ** 18;
/** The parser and the compiler recurse on groups and classes. */
const MAX_NESTING = 256;
/** The host takes up to milliseconds over each. */
const MAX_PROPERTY_ESCAPES = 1000;
const PROPERTY_ESCAPE = /\\p\{/gi;
const ESCAPE_OR_SPECIAL = /\\[^\n\r\u2028\u2029]|\\?[\n\r\u2028\u2029]|[[\]/]/g;
const LINE_ESCAPES: Readonly<Partial<Record<string, string>>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

export interface ParsedPattern {
  readonly source: string;
  readonly pattern: AST.Pattern;
  readonly groupNames: CaptureGroups['names'];
}

export function parsePattern(source: string, flags: Flags): ParsedPattern {
  const invalid = (reason: string): ScriptError =>
    new ScriptError('SyntaxError', `Invalid regular expression: /${source}/${flagsText(flags)}: ${reason}`);
  if (isTooLarge(source, flags)) throw invalid('Regular expression too large');
  const { names, withUniqueNames, withoutModifiers } = readGroups(source, flags, invalid);
  try {
    // The host words errors as Node does. It may be newer and accept more, which the parser then refuses.
    new RegExp(withoutModifiers, flagsText(flags));
    const pattern = new RegExpParser({ ecmaVersion: 2025 }).parsePattern(
      withUniqueNames,
      0,
      withUniqueNames.length,
      {
        unicode: (flags & RegExpFlag.Unicode) !== 0,
        unicodeSets: (flags & RegExpFlag.UnicodeSets) !== 0,
      },
    );
    return { source, pattern, groupNames: names };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw invalid(error.message.replace(/^[^]*: /, ''));
  }
}

/** Steps for parsing and compiling, whether or not a cache has saved the trouble. */
export function compilingCost(source: string): number {
  return 1000 + source.length * 100 + countPropertyEscapes(source) * 20_000;
}

/** The pattern as it would stand between slashes. */
export function escapeSource(source: string): string {
  let inClass = false;
  const escaped = source.replace(ESCAPE_OR_SPECIAL, (text) => {
    if (text === '[' || text === ']') inClass = text === '[';
    if (text === '/') return inClass ? text : '\\/';
    return LINE_ESCAPES[text[text.length - 1]] ?? text;
  });
  return escaped || '(?:)';
}

function countPropertyEscapes(source: string): number {
  return source.match(PROPERTY_ESCAPE)?.length ?? 0;
}

function isTooLarge(source: string, flags: Flags): boolean {
  if (source.length > MAX_LENGTH || countPropertyEscapes(source) > MAX_PROPERTY_ESCAPES) return true;
  let groups = 0;
  let classes = 0;
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (character === '\\') at++;
    else if (character === '[' && (classes === 0 || flags & RegExpFlag.UnicodeSets)) classes++;
    else if (classes > 0) classes -= Number(character === ']');
    else groups += Number(character === '(') - Number(character === ')');
    if (groups + classes > MAX_NESTING) return true;
  }
  return false;
}
