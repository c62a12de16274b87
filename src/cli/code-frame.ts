import stringWidth from 'string-width';
import { printable, type SourceLocation } from '../text';
import type { Appearance } from './appearance';

const TAB = '    ';
const ELLIPSIS = '...';
const LEAST_ROOM = 24;
/** Code units looked at for each column on show, so that a line of megabytes costs no more than a short one. */
const UNITS_PER_COLUMN = 16;

let segmenter: Intl.Segmenter | undefined;

/** Lines end where the engine's locations end them. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The first line of `location`, underlined, between its neighbours. */
export function codeFrame(
  lines: readonly string[],
  location: SourceLocation,
  { colours, width }: Appearance,
  highlight: (text: string) => string,
): string[] {
  const { line, column, endLine, endColumn } = location;
  const text = lines.at(line - 1);
  if (text === undefined) return [];

  const digits = String(line + 1).length;
  const gutter = (label: number | ''): string => colours.dim(`${String(label).padStart(digits)} |`);
  const room = Math.max(LEAST_ROOM, width - `  > ${' '.repeat(digits)} | `.length);
  const neighbour = (number: number): string[] =>
    lines[number - 1]?.trim() ? [`    ${gutter(number)} ${head(lines[number - 1], room)}`.trimEnd()] : [];

  const end = endLine === line ? endColumn - 1 : text.trimEnd().length;
  const { shown, indent, length } = excerpt(text, column - 1, Math.max(column - 1, end), room);
  return [
    ...neighbour(line - 1),
    `  ${highlight('>')} ${gutter(line)} ${shown}`.trimEnd(),
    `    ${gutter('')} ${' '.repeat(indent)}${highlight('^'.repeat(Math.max(1, length)))}`,
    ...neighbour(line + 1),
  ];
}

/** As much of a line as fits around `start`, with the columns before the marked part and in it. */
function excerpt(
  text: string,
  start: number,
  end: number,
  room: number,
): { shown: string; indent: number; length: number } {
  const rest = stringWidth(head(text.slice(start), room));
  const before = tail(text.slice(0, start), Math.max(room - rest, Math.floor(room / 2)));
  const indent = stringWidth(before);
  const after = head(text.slice(start), room - indent);
  const marked = stringWidth(head(text.slice(start, end), room - indent));
  return { shown: before + after, indent, length: Math.min(marked, stringWidth(after)) };
}

function head(text: string, room: number): string {
  const part = text.slice(0, room * UNITS_PER_COLUMN);
  return fit(glyphs(part), room, part.length < text.length).join('');
}

function tail(text: string, room: number): string {
  const part = text.slice(-room * UNITS_PER_COLUMN);
  return fit(glyphs(part).reverse(), room, part.length < text.length)
    .reverse()
    .join('');
}

function fit(all: string[], room: number, alreadyCut: boolean): string[] {
  let used = 0;
  let fitting = 0;
  for (const glyph of all) {
    used += stringWidth(glyph);
    if (used <= room - ELLIPSIS.length) fitting++;
    if (used > room) break;
  }
  return used > room || alreadyCut ? [...all.slice(0, fitting), ELLIPSIS] : all;
}

/** What the terminal is sent for each character that a reader sees. */
function glyphs(text: string): string[] {
  const characters = /^\p{ASCII}*$/u.test(text)
    ? [...text]
    : Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
  return characters.map((character) => (character === '\t' ? TAB : printable(character)));
}
