import { CODE_TERMS, DIRECTIVE, KEY_TERMS, SUPPRESSIONS, type Term } from './comment-terms';
import { isComment, type Surroundings } from './tokens';

/** A place in a directive or suppression, with the word that is there and all that could be. */
export interface Slot {
  readonly kind: 'opener' | 'key' | 'value' | 'code';
  readonly start: number;
  readonly end: number;
  readonly word: string;
  readonly terms: readonly Term[];
  /** What a term needs after it, unless that is there. */
  readonly suffix: string;
}

const COMMENT_OPENING = /^[/*\s]+/;
const DIRECTIVE_OPENING = /^heap\s*:/;
const SETTING = /([\w-]+)\s*=\s*(?:\d[\d._]*\s+[kmg]?i?b\b|[^\s,]+)/gi;
const LONGEST_COMMENT = 1000;

/** Undefined in code and in a comment that is prose. */
export function slotAt({ inside: comment, offset, code }: Surroundings): Slot | undefined {
  if (!comment || !isComment(comment) || offset - comment.start > LONGEST_COMMENT) return undefined;
  const typed = comment.value.slice(0, offset - comment.start).replace(COMMENT_OPENING, '');
  const following = comment.value.slice(offset - comment.start);
  const [head] = /[\w-]*$/.exec(typed) ?? [''];
  const [tail] = /^[\w-]*/.exec(following) ?? [''];
  const before = typed.slice(0, typed.length - head.length);
  const after = following.slice(tail.length);
  const place = { start: offset - head.length, end: offset + tail.length, word: head + tail };
  const beforeCode = code.length === 0 || code[0].start > offset;

  if (before === '') {
    const colon = after.startsWith(':') ? ':' : '';
    const openers = beforeCode ? [DIRECTIVE, ...SUPPRESSIONS] : SUPPRESSIONS;
    const terms = openers.filter(({ name }) => name.startsWith(head));
    if (terms.length === 0) return undefined;
    const suffix = after.startsWith(' ', colon.length) ? '' : ' ';
    return {
      kind: 'opener',
      ...place,
      end: place.end + colon.length,
      word: place.word + colon,
      terms,
      suffix,
    };
  }

  const [opener, ...codes] = before.split(/[\s,]+/).filter(Boolean);
  if (SUPPRESSIONS.some(({ name }) => name === opener)) {
    const terms = CODE_TERMS.filter(({ name }) => !codes.includes(name));
    const onlyCodes = codes.every((written) => CODE_TERMS.some(({ name }) => name === written));
    return onlyCodes ? { kind: 'code', ...place, terms, suffix: '' } : undefined;
  }

  if (!beforeCode || !DIRECTIVE_OPENING.test(before)) return undefined;
  const settings = before.replace(DIRECTIVE_OPENING, '');
  const key = /([\w-]+)\s*=\s*$/.exec(settings)?.[1];
  if (key !== undefined) {
    const terms = KEY_TERMS.find(({ name }) => name === key)?.values;
    return terms && { kind: 'value', ...place, terms, suffix: '' };
  }
  if (!/^[\s,*]*$/.test(settings.replace(SETTING, '')) || /[^\s,]$/.test(settings)) return undefined;
  const given = Array.from(settings.matchAll(SETTING), (match) => match[1]);
  const terms = KEY_TERMS.filter(({ name }) => !given.includes(name));
  return { kind: 'key', ...place, terms, suffix: /^\s*=/.test(after) ? '' : '=' };
}
