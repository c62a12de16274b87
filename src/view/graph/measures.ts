import type { Box, Row, Traits } from '../protocol';
import { type DiagramCard, type DiagramRoots, HEADER_ROW } from './diagram';
import type { DiagramGroup } from './groups';

// There is no font to measure in a worker, so cards are set in a monospaced one at a fixed size.
// Where a font runs wider than this, the page ends the text with an ellipsis.
const CHARACTER_WIDTH = 6.7;
const TITLE_CHARACTER_WIDTH = 7.3;
const HEADER_PADDING = 44;
const ROW_PADDING = 28;
const MIN_CARD_WIDTH = 104;
const MIN_ROOTS_WIDTH = 88;
const MAX_WIDTH = 260;
const MIN_GROUP_WIDTH = 176;
const MAX_GROUP_WIDTH = 340;
/** A group's bar, and its counts of scanned and of freed members. */
const PROGRESS_ROWS = 2;
const NOTE_CHARACTER_WIDTH = 6.1;
const ROOT_GROUP_GAP = 12;
const BOTTOM_PADDING = 4;

export const HEADER_HEIGHT = 24;
export const ROW_HEIGHT = 18;

export type BoxSize = Pick<Box, 'width' | 'height'>;

/** East Asian scripts and emoji take two cells. */
function cells(text: string): number {
  let count = 0;
  for (const character of text) count += character >= '\u2e80' ? 2 : 1;
  return count;
}

function rowWidth({ name, text }: Row): number {
  return ROW_PADDING + (cells(name) + cells(text)) * CHARACTER_WIDTH;
}

function widthFor(minimum: number, needs: readonly number[], maximum = MAX_WIDTH): number {
  return Math.min(maximum, Math.ceil(Math.max(minimum, ...needs) / 8) * 8);
}

function heightFor(rows: readonly Row[]): number {
  return HEADER_HEIGHT + (rows.length === 0 ? 0 : rows.length * ROW_HEIGHT + BOTTOM_PADDING);
}

/** From the top of a card or a root group. */
export function rowMiddle(row: number): number {
  return row === HEADER_ROW ? HEADER_HEIGHT / 2 : HEADER_HEIGHT + (row + 0.5) * ROW_HEIGHT;
}

/** The longest that the strip at a card's foot gets, in characters, an icon counting as three. 0 for no strip. */
function footLength({ counts, isCondemned, generation, address, move, isFalselyKept }: Traits): number {
  if (counts) return `count ${counts[0][1]} → ${counts[0][1]}`.length + 2;
  if (isCondemned !== undefined) return '.white. ...barrier'.length;
  if (address === undefined) return 0;
  if (isFalselyKept !== undefined) return `at ${address} ... garbage`.length;
  // Room for a move whether or not there is one, so that the card keeps its size from one collection to the next.
  const addresses = 'at  → '.length + 2 * Math.max(3, `${Math.max(address, move?.to ?? 0)}`.length);
  return addresses + (generation ? ' promoted'.length : 0);
}

export function cardSize({ title, subtitle, rows, traits }: DiagramCard): BoxSize {
  const header = HEADER_PADDING + cells(title) * TITLE_CHARACTER_WIDTH + cells(subtitle) * CHARACTER_WIDTH;
  const foot = footLength(traits);
  return {
    width: widthFor(MIN_CARD_WIDTH, [
      header,
      ROW_PADDING + foot * NOTE_CHARACTER_WIDTH,
      ...rows.map(rowWidth),
    ]),
    height: heightFor(rows) + (foot > 0 ? ROW_HEIGHT : 0),
  };
}

export function groupSize({ title, rows, objects }: DiagramGroup): BoxSize {
  const header = HEADER_PADDING + cells(title) * TITLE_CHARACTER_WIDTH;
  const counts =
    ROW_PADDING + `${objects.toLocaleString('en-US')} scanned · 0 freed`.length * CHARACTER_WIDTH;
  return {
    width: widthFor(MIN_GROUP_WIDTH, [header, counts, ...rows.map(rowWidth)], MAX_GROUP_WIDTH),
    height: HEADER_HEIGHT + (rows.length + PROGRESS_ROWS) * ROW_HEIGHT + BOTTOM_PADDING,
  };
}

/** The root groups stand in one column; `boxes` are measured from its top left corner. */
export function rootColumn(groups: readonly DiagramRoots[]): BoxSize & { readonly boxes: readonly Box[] } {
  const width = widthFor(
    MIN_ROOTS_WIDTH,
    groups.flatMap(({ title, rows }) => [
      ROW_PADDING + title.length * TITLE_CHARACTER_WIDTH,
      ...rows.map(rowWidth),
    ]),
  );
  let y = 0;
  const boxes = groups.map(({ rows }) => {
    const box = { x: 0, y, width, height: heightFor(rows) };
    y += box.height + ROOT_GROUP_GAP;
    return box;
  });
  return { width, height: y - ROOT_GROUP_GAP, boxes };
}
