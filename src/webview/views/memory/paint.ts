import type { MemoryBlock, MemoryCell, MemoryFrame, MemoryState, AddressSpan } from '../../../view/protocol';
import { formatBytes } from '../../../text';
import { paintCaptions } from './captions';
import { BITS_HEIGHT, BLOCK_HEIGHT, type Grid, GUTTER, ROW_HEIGHT, type Segment } from './grid';
import type { Palette } from './palette';
import { type MapTerms, MEMORY_STATES } from './terms';

const HEADER_BYTES = 8;
const BIT_SIZE = 5;
const MIN_LABEL_WIDTH = 12;

export interface Highlights {
  readonly ids: ReadonlySet<number>;
  /** Of the selected object, to find its cell. */
  readonly address?: number;
}

export function paintMap(
  palette: Palette,
  grid: Grid,
  terms: MapTerms,
  frame: MemoryFrame,
  selected: Highlights,
): void {
  const painter = new Painter(palette, grid, terms);
  painter.addresses();
  for (const cell of frame.cells) painter.cell(cell);
  for (const block of frame.blocks) painter.block(block);
  for (const block of frame.blocks)
    if (block.owner && selected.ids.has(block.owner.id)) painter.outline(block);
  const cell = spanAt(frame.cells, selected.address);
  if (cell) painter.outline(cell);
  if (frame.cursor !== undefined) painter.cursor(frame.cursor);
  paintCaptions(palette, grid, frame);
}

export function paintSwatch(palette: Palette, state: MemoryState, width: number, height: number): void {
  const { pen } = palette;
  pen.fillStyle = palette.stateFill(state);
  pen.fillRect(0, 0, width, height);
  pen.strokeStyle = palette.stateColour(state);
  pen.strokeRect(0.5, 0.5, width - 1, height - 1);
}

export function spanAt<Item extends AddressSpan>(
  spans: readonly Item[],
  at: number | undefined,
): Item | undefined {
  return at === undefined
    ? undefined
    : spans.find(({ address, size }) => at >= address && at < address + size);
}

class Painter {
  private readonly pen: CanvasRenderingContext2D;

  constructor(
    private readonly palette: Palette,
    private readonly grid: Grid,
    private readonly terms: MapTerms,
  ) {
    this.pen = palette.pen;
    this.pen.textBaseline = 'middle';
  }

  addresses(): void {
    const { pen, grid, palette } = this;
    pen.font = `10px ${palette.font}`;
    pen.fillStyle = palette.colour('--quiet');
    pen.textAlign = 'right';
    for (let row = 0; row < grid.rows; row++) {
      const y = row * grid.rowHeight + BITS_HEIGHT + BLOCK_HEIGHT / 2;
      pen.fillText(
        this.terms.formatAddress(grid.range.from + row * grid.rowBytes),
        GUTTER - 6,
        y,
        GUTTER - 8,
      );
    }
    pen.textAlign = 'left';
  }

  block(block: MemoryBlock): void {
    const { pen, grid, palette } = this;
    const { address, state } = block;
    const segments = grid.segments(block);
    pen.strokeStyle = palette.stateColour(state);
    for (const { x, y, width } of segments) {
      pen.fillStyle = palette.stateFill(state);
      pen.fillRect(x, y + BITS_HEIGHT, width - 1, BLOCK_HEIGHT);
      pen.strokeRect(x + 0.5, y + BITS_HEIGHT + 0.5, width - 2, BLOCK_HEIGHT - 1);
    }
    if (block.merged) this.seams(block, block.merged.seams);
    const hasHeader = state !== 'unused' && state !== 'idle' && !(state === 'free' && this.terms.moves);
    if (hasHeader) {
      pen.fillStyle = palette.headerColour(state);
      for (const { x, y, width } of grid.segments({ address, size: HEADER_BYTES })) {
        pen.globalAlpha = state === this.terms.untouched ? 0.4 : 1;
        pen.fillRect(x, y + BITS_HEIGHT, width - 1, BLOCK_HEIGHT);
        pen.globalAlpha = 1;
        pen.strokeRect(x + 0.5, y + BITS_HEIGHT + 0.5, width - 2, BLOCK_HEIGHT - 1);
      }
      if (state !== 'free' && this.terms.hasMarkBits && grid.contains(address))
        this.markBit(address, state === 'grey' || state === 'black');
    }
    const header = hasHeader ? HEADER_BYTES : 0;
    const body = grid.segments({ address: address + header, size: block.size - header });
    if (body.length > 0)
      this.label(
        body.reduce((a, b) => (b.width > a.width + 1 ? b : a)),
        block,
      );
  }

  /** Stacks the states by their shares, and fills the strip of mark bits by the share that is marked. */
  cell(cell: MemoryCell): void {
    const { pen, palette } = this;
    const [{ x, y, width }] = this.grid.segments(cell);
    let bottom = y + BITS_HEIGHT + BLOCK_HEIGHT;
    for (const state of MEMORY_STATES) {
      const height = ((cell.bytes[state] ?? 0) / cell.size) * BLOCK_HEIGHT;
      if (height === 0) continue;
      bottom -= height;
      pen.fillStyle = palette.stateFill(state);
      pen.fillRect(x, bottom, width - 1, height);
      pen.strokeStyle = palette.stateColour(state);
      pen.strokeRect(x + 0.5, bottom + 0.5, width - 2, Math.max(0.1, height - 1));
    }
    const marked = (cell.bytes.black ?? 0) + (cell.bytes.grey ?? 0);
    if (marked === 0 || !this.terms.hasMarkBits) return;
    pen.fillStyle = palette.colour('--text');
    pen.fillRect(x, y + BITS_HEIGHT - 3, Math.max(1, (marked / cell.size) * (width - 1)), 2);
  }

  outline(span: AddressSpan): void {
    const { pen, palette } = this;
    for (const [variable, lineWidth] of [
      ['--surface', 4],
      ['--focus', 2],
    ] as const) {
      pen.strokeStyle = palette.colour(variable);
      pen.lineWidth = lineWidth;
      for (const { x, y, width } of this.grid.segments(span))
        pen.strokeRect(x, y + BITS_HEIGHT, width - 1, BLOCK_HEIGHT);
    }
    pen.lineWidth = 1;
  }

  cursor(address: number): void {
    const { pen } = this;
    const point = this.grid.pointAtOrEndOf(address);
    if (!point) return;
    const { x, y } = point;
    pen.fillStyle = this.palette.colour('--text');
    pen.fillRect(x - 2, y, 2, ROW_HEIGHT);
    pen.beginPath();
    pen.moveTo(x - 7, y);
    pen.lineTo(x + 5, y);
    pen.lineTo(x - 1, y + BITS_HEIGHT + 1);
    pen.fill();
  }

  /** Ticks where the blocks of a coalesced run met. */
  private seams({ state }: MemoryBlock, seams: readonly number[]): void {
    const { pen, grid } = this;
    pen.fillStyle = this.palette.colour(state === 'free' ? '--freed' : '--outline');
    for (const seam of seams) {
      const { x, y } = grid.pointOf(seam);
      pen.fillRect(x - 1, y + BITS_HEIGHT, 1, 4);
      pen.fillRect(x - 1, y + BITS_HEIGHT + BLOCK_HEIGHT - 4, 1, 4);
    }
  }

  private markBit(address: number, isSet: boolean): void {
    const { pen, palette } = this;
    const { x, y } = this.grid.pointOf(address);
    pen.fillStyle = pen.strokeStyle = palette.colour(isSet ? '--text' : '--outline');
    if (isSet) pen.fillRect(x, y + 1, BIT_SIZE, BIT_SIZE);
    else pen.strokeRect(x + 0.5, y + 1.5, BIT_SIZE - 1, BIT_SIZE - 1);
  }

  /** On a plate of the background, so that no pattern runs through the letters. */
  private label({ x, y, width }: Segment, block: MemoryBlock): void {
    if (width < MIN_LABEL_WIDTH) return;
    const { pen, palette } = this;
    pen.font = `${block.isPart ? 'italic ' : ''}10px ${palette.font}`;
    const text = labelsFor(block, this.terms).find((label) => pen.measureText(label).width <= width - 6);
    if (text === undefined) return;
    const middle = y + BITS_HEIGHT + BLOCK_HEIGHT / 2;
    pen.fillStyle = palette.colour('--surface');
    pen.fillRect(x + 1, middle - 5.5, pen.measureText(text).width + 3, 11);
    pen.fillStyle = palette.colour(block.name && !block.isPart ? '--text' : '--quiet');
    pen.fillText(text, x + 2.5, middle + 0.5);
  }
}

/** From the fullest to the shortest. */
function labelsFor({ state, name, size, link, merged, forward }: MemoryBlock, terms: MapTerms): string[] {
  const { formatAddress } = terms;
  if (state === 'unused')
    return merged ? [`unused: given back${terms.sweeps ? ' by the sweep' : ''}`, 'unused'] : ['unused'];
  if (state === 'idle') return ['idle: kept for the next copy', 'idle'];
  if (state === 'free' && terms.moves) return [`gap ${formatBytes(size)}`, 'gap'];
  if (state === 'free') {
    const bytes = formatBytes(size);
    const next = link?.next === undefined ? '' : ` → ${formatAddress(link.next)}`;
    const origin = merged && merged.pieces > 1 ? ` (${merged.pieces} coalesced)` : '';
    return [`free ${bytes}${origin}${next}`, `free ${bytes}${next}`, `${bytes}${next}`, bytes];
  }
  const id = /#\d+$/.exec(name) ?? [];
  const cuts = [24, 16, 12, 8, 6, 4].filter((length) => length < name.length - 1);
  const names = [name, ...id, ...cuts.map((length) => `${[...name].slice(0, length).join('')}…`)];
  if (forward === undefined) return names;
  return [...names, ''].map((each) => `${each}→${formatAddress(forward)}`).concat(names);
}
