import { withoutColors } from './colors';
import { displayWidth } from './text';

/** An object whose entries are already text. */
export interface Listing {
  /** What stands before the brackets and is not a type: `<ref *1>`, a function, an error's stack. */
  readonly lead: string;
  readonly open: string;
  readonly close: string;
  readonly entries: readonly string[];
}

/** The room that a listing has. */
export interface LineLimits {
  readonly indent: number;
  readonly width: number;
  /** Whether entries may hold colour codes, which take no room. */
  readonly colors: boolean;
  readonly maxColumns: number;
}

export const INDENT = 2;
/** Up to this many elements are never put in columns. */
export const MAX_UNGROUPED = 6;
const SEPARATOR = ', ';
/** A character is about this much taller than wide, so a square block has more columns than rows. */
const CHARACTER_ASPECT = 2.5;
/** Left free on a line, for the key that may come before the object. */
const MARGIN = 10;

export function onOneLine({ lead, open, close, entries }: Listing, page: LineLimits): string | undefined {
  let needed = page.indent + lead.length + open.length + MARGIN;
  for (const entry of entries) needed += visible(entry, page).length + SEPARATOR.length;
  if (needed > page.width || [lead, ...entries].some((text) => text.includes('\n'))) return undefined;
  return `${lead && `${lead} `}${open} ${entries.join(SEPARATOR)} ${close}`;
}

export function onManyLines({ lead, open, close, entries }: Listing, page: LineLimits): string {
  const outer = `\n${' '.repeat(page.indent)}`;
  const inner = outer + ' '.repeat(INDENT);
  return `${lead && `${lead} `}${open}${inner}${entries.join(`,${inner}`)}${outer}${close}`;
}

/** The layout of `compact: true`: the first entry and the closing bracket take no lines of their own. */
export function packed({ lead, open, close, entries }: Listing, page: LineLimits): string {
  const start = open + (lead && ` ${lead}`);
  const needed = entries.reduce((sum, entry) => sum + visible(entry, page).length + 1, 0);
  if (needed <= page.width && !lead.includes('\n')) return `${start} ${entries.join(SEPARATOR)} ${close}`;
  const inner = `\n${' '.repeat(page.indent + INDENT)}`;
  return `${start}${start.length === 1 ? ' ' : inner}${entries.join(`,${inner}`)} ${close}`;
}

export function visible(text: string, page: LineLimits): string {
  return page.colors ? withoutColors(text) : text;
}

/**
 * Short elements of about the same width, as the rows of a roughly square table; otherwise undefined.
 * Entries after the first `cells` keep a row each.
 */
export function inColumns(
  entries: readonly string[],
  cells: number,
  alignRight: boolean,
  page: LineLimits,
): string[] | undefined {
  const widths = entries.slice(0, cells).map((entry) => displayWidth(visible(entry, page)));
  const columns = columnCount(widths, entries.length, page);
  if (Number.isNaN(columns) || columns < 2) return undefined;

  const columnWidths = new Array<number>(columns).fill(0);
  widths.forEach((width, i) => (columnWidths[i % columns] = Math.max(columnWidths[i % columns], width)));
  const rows: string[] = [];
  for (let first = 0; first < cells; first += columns) {
    const row = entries.slice(first, Math.min(cells, first + columns)).map((cell, column, { length }) => {
      const padding = ' '.repeat(columnWidths[column] - widths[first + column]);
      const separator = column < length - 1 ? SEPARATOR : '';
      return alignRight ? padding + cell + separator : cell + separator + (separator && padding);
    });
    rows.push(row.join(''));
  }
  return rows.concat(entries.slice(cells));
}

function columnCount(widths: readonly number[], entries: number, page: LineLimits): number {
  const widest = widths.reduce((a, b) => Math.max(a, b), 0);
  const cell = widest + SEPARATOR.length;
  const total = widths.reduce((sum, width) => sum + width + SEPARATOR.length, 0);
  const room = page.width - page.indent;
  const oneDominates = widest > 6 && total <= cell * 5;
  if (cell * 3 >= room || oneDominates) return 1;
  // The more that the widest cell exceeds the average, the narrower a typical column is taken to be.
  const typical = Math.max(1, cell - 3 - Math.sqrt(cell - total / entries));
  const square = Math.round(Math.sqrt(CHARACTER_ASPECT * typical * widths.length) / typical);
  return Math.min(square, Math.floor(room / cell), page.maxColumns);
}
