const UNITS = ['KB', 'MB', 'GB'];
const SHORT_ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Controls, lone surrogates, line and paragraph separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  // What would round to 1024 of one unit is 1 of the next.
  const power = Math.min(UNITS.length, Math.floor(Math.log2((bytes * 1024) / 1023.5) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 100 ? 1 : 0))} ${UNITS[power - 1]}`;
}

/** With commas, whatever the host's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function objectsAndBytes(objects: number, bytes: number): string {
  return `${counted(objects, 'object')}, ${formatBytes(bytes)}`;
}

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
