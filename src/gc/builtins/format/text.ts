import type { Paint } from './colors';

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
  '\\': '\\\\',
};

/** In Unicode mode, only a surrogate without its partner is in `Cs`. */
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\\']/gu;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;
const PRINTABLE_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /(?!\u00ad)[\p{Cc}\p{Cf}\p{Me}\p{Mn}\p{Emoji_Modifier}]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** In the first kind of quotes that the text does not contain. */
export function quote(text: string): string {
  const marks = text.includes('${') ? `'"` : '\'"`';
  const mark = [...marks].find((candidate) => !text.includes(candidate)) ?? "'";
  return mark + escapeText(text, mark === "'") + mark;
}

export function escapeText(text: string, apostrophes = true): string {
  return text.replace(NEEDS_ESCAPE, (character) => {
    if (character === "'") return apostrophes ? "\\'" : character;
    const hex = character.charCodeAt(0).toString(16);
    return (
      NAMED_ESCAPES[character] ?? (hex.length > 2 ? `\\u${hex}` : `\\x${hex.toUpperCase().padStart(2, '0')}`)
    );
  });
}

export function propertyName(name: string, paint: Paint): string {
  if (name === '__proto__') return "['__proto__']";
  return PLAIN_NAME.test(name) ? paint(name, 'name') : paint(quote(name), 'string');
}

/** With `separated`, an underscore stands between groups of three digits. */
export function numberText(number: number | bigint, separated = false): string {
  const text = Object.is(number, -0) ? '-0' : String(number);
  const suffix = typeof number === 'bigint' ? 'n' : '';
  if (!separated || !/^-?[\d.]+$/.test(text)) return text + suffix;
  const [whole, fraction] = text.split('.');
  const first = whole.length % 3 || 3;
  const grouped = (whole.slice(0, first) + whole.slice(first).replace(/.../g, '_$&')).replace('-_', '-');
  return grouped + (fraction ? `.${fraction.replace(/...(?=.)/g, '$&_')}` : suffix);
}

/** As `console.timeEnd` shows it. */
export function durationText(milliseconds: number): string {
  if (milliseconds < 1000) return `${Number(milliseconds.toFixed(3))}ms`;
  const seconds = ((milliseconds % 60_000) / 1000).toFixed(3);
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return `${minutes}:${seconds.padStart(6, '0')} (m:ss.mmm)`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${seconds.padStart(6, '0')} (h:mm:ss.mmm)`;
}

/** "1 more item", "2 more items". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** How many columns of a terminal the text takes. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text.normalize()) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}
