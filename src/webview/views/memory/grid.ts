import type { MemoryRange, MemoryZoom, Point, AddressSpan } from '../../../view/protocol';
import type { ElementSize } from '../../widgets/use-size';

/** Lengths are CSS pixels. A row is a strip of mark bits over a strip of blocks. */
export const GUTTER = 74;
export const ROW_HEIGHT = 27;
export const BITS_HEIGHT = 7;
export const BLOCK_HEIGHT = 19;
/** Below each row, for the names of spaces and pointers. */
export const CAPTION_HEIGHT = 14;
const RIGHT_MARGIN = 12;

const MAX_ROWS = 32;
const MAX_PIXELS_PER_BYTE = 5;
/** Below this, or over this many bytes, the map has cells instead of blocks. */
const MIN_PIXELS_PER_BYTE = 0.4;
const MAX_BLOCK_RANGE = 32 * 1024;
const MIN_CELL_WIDTH = 8;
const MAX_COLUMNS = 64;

/** The bytes that a row can hold: 64, 96, 128, 192 and so on, which keeps addresses round. */
const SCALES = Array.from({ length: 50 }, (_, step) => (step % 2 ? 96 : 64) * 2 ** (step >> 1));

/** The part of a span that lies in one row. */
export interface Segment extends Point {
  readonly width: number;
}

/** Where addresses are on the canvas. With no zoom, the whole arena fits. */
export class Grid {
  readonly rows: number;
  readonly rowHeight: number;
  readonly rowBytes: number;
  readonly pixelsPerByte: number;
  readonly range: MemoryRange;
  readonly canZoomIn: boolean;
  readonly canZoomOut: boolean;

  constructor(
    readonly size: ElementSize,
    readonly arenaEnd: number,
    zoom?: MemoryZoom,
    private readonly hasCaptions = false,
  ) {
    this.rowHeight = ROW_HEIGHT + (hasCaptions ? CAPTION_HEIGHT : 0);
    const width = Math.max(MIN_CELL_WIDTH, size.width - GUTTER - RIGHT_MARGIN);
    const room = Math.max(1, Math.min(MAX_ROWS, Math.floor(size.height / this.rowHeight)));
    const closest = scaleOfAtLeast(width / MAX_PIXELS_PER_BYTE);
    const widest = Math.max(closest, scaleOfAtLeast(arenaEnd / room));
    this.rowBytes = Math.min(widest, Math.max(closest, zoom?.rowBytes ?? widest));
    this.canZoomIn = this.rowBytes > closest;
    this.canZoomOut = this.rowBytes < widest;
    this.pixelsPerByte = width / this.rowBytes;

    const arenaRows = Math.ceil(arenaEnd / this.rowBytes);
    this.rows = Math.min(room, arenaRows);
    const firstRow = Math.max(
      0,
      Math.min(arenaRows - this.rows, Math.floor((zoom?.from ?? 0) / this.rowBytes)),
    );
    const from = firstRow * this.rowBytes;
    const length = this.rows * this.rowBytes;
    const showsBlocks = this.pixelsPerByte >= MIN_PIXELS_PER_BYTE && length <= MAX_BLOCK_RANGE;
    const columns = Math.min(MAX_COLUMNS, 2 ** Math.floor(Math.log2(width / MIN_CELL_WIDTH)));
    this.range = { from, to: from + length, cellBytes: showsBlocks ? undefined : this.rowBytes / columns };
  }

  contains(address: number): boolean {
    return address >= this.range.from && address < this.range.to;
  }

  /** The top left of the address's place in its row. */
  pointOf(address: number): Point {
    const offset = address - this.range.from;
    const x = GUTTER + Math.round((offset % this.rowBytes) * this.pixelsPerByte);
    return { x, y: Math.floor(offset / this.rowBytes) * this.rowHeight };
  }

  /** For a pointer, which may also be just past the last row. */
  pointAtOrEndOf(address: number): Point | undefined {
    if (this.contains(address)) return this.pointOf(address);
    if (address !== this.range.to) return undefined;
    const [{ x, y, width }] = this.segments({ address: address - 1, size: 1 });
    return { x: x + width, y };
  }

  addressAt({ x, y }: Point): number | undefined {
    const inRow = Math.floor((x - GUTTER) / this.pixelsPerByte);
    const address = this.range.from + Math.floor(y / this.rowHeight) * this.rowBytes + inRow;
    return inRow >= 0 && inRow < this.rowBytes && this.contains(address) ? address : undefined;
  }

  segments({ address, size }: AddressSpan): Segment[] {
    const segments: Segment[] = [];
    const end = Math.min(address + size, this.range.to);
    for (let from = Math.max(address, this.range.from); from < end;) {
      const rowStart = from - (from % this.rowBytes);
      const to = Math.min(end, rowStart + this.rowBytes);
      const { x, y } = this.pointOf(from);
      segments.push({ x, y, width: GUTTER + Math.round((to - rowStart) * this.pixelsPerByte) - x });
      from = to;
    }
    return segments;
  }

  /** Closer by so many scales, with `anchor` staying in its row. Undefined once all of the arena fits. */
  zoomed(steps: number, anchor: number): MemoryZoom | undefined {
    const wanted = SCALES[Math.max(0, Math.min(SCALES.length - 1, SCALES.indexOf(this.rowBytes) - steps))];
    const { rowBytes, canZoomOut } = new Grid(
      this.size,
      this.arenaEnd,
      { from: 0, rowBytes: wanted },
      this.hasCaptions,
    );
    const row = Math.floor((anchor - this.range.from) / this.rowBytes);
    return canZoomOut ? { rowBytes, from: anchor - row * rowBytes } : undefined;
  }

  scrolled(rows: number): MemoryZoom {
    return { rowBytes: this.rowBytes, from: this.range.from + rows * this.rowBytes };
  }

  centredOn(address: number): MemoryZoom {
    return { rowBytes: this.rowBytes, from: address - Math.floor(this.rows / 2) * this.rowBytes };
  }
}

function scaleOfAtLeast(bytes: number): number {
  return SCALES.find((scale) => scale >= bytes) ?? SCALES[SCALES.length - 1];
}
