const SHORT_ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Controls, lone surrogates, line and paragraph separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** A label or a key can be as long as the heap is big. */
export function clipped(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** One line of plain text: a label or file name can neither drive a terminal nor forge a line. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** For text whose line breaks are meant. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** `line 4` in the script itself, and `line 4 of cache.js` in another file. */
export function lineName({ file, line }: { file: string; line: number }, script: string | undefined): string {
  return file === script ? `line ${line}` : `line ${line} of ${printable(file.replace(/^.*[\\/]/s, ''))}`;
}
