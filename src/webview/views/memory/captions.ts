import type { MemoryFrame, MemoryPointer, MemorySpace, Point } from '../../../view/protocol';
import { BITS_HEIGHT, CAPTION_HEIGHT, type Grid, GUTTER, ROW_HEIGHT } from './grid';
import type { Palette } from './palette';

const PADDING = 3;
const TAG_HEIGHT = CAPTION_HEIGHT - 3;

interface Tag extends Point {
  readonly width: number;
}

/** Names the spaces and the pointers, in the strip below each row. */
export function paintCaptions(palette: Palette, grid: Grid, { pointers, spaces }: MemoryFrame): void {
  palette.pen.font = `10px ${palette.font}`;
  const tags: Tag[] = [];
  for (const pointer of pointers) paintPointer(palette, grid, pointer, tags);
  for (const space of spaces) paintSpace(palette, grid, space, tags);
}

function paintPointer(palette: Palette, grid: Grid, { name, address }: MemoryPointer, tags: Tag[]): void {
  const point = grid.pointAtOrEndOf(address);
  if (!point) return;
  const { pen } = palette;
  const width = pen.measureText(name).width + 2 * PADDING;
  const y = point.y + ROW_HEIGHT + 1;
  // The two face away from each other when they meet, unless the edge of the map is in the way.
  const sides = name === 'scan' ? [point.x - width, point.x - 2] : [point.x - 2, point.x - width];
  const places = [...sides, point.x - 2 * width - 1, point.x + width].map((x) => ({ x, y, width }));
  const tag = places.find((place) => place.x + width <= grid.size.width && isClear(place, tags)) ?? places[0];
  tags.push(tag);
  pen.fillStyle = palette.colour('--text');
  pen.fillRect(point.x - 2, point.y + BITS_HEIGHT - 3, 2, ROW_HEIGHT - BITS_HEIGHT + 5);
  pen.fillRect(tag.x, y, width, TAG_HEIGHT);
  pen.fillStyle = palette.colour('--surface');
  pen.fillText(name, tag.x + PADDING, y + TAG_HEIGHT / 2 + 0.5);
}

function paintSpace(palette: Palette, grid: Grid, space: MemorySpace, tags: Tag[]): void {
  const { pen } = palette;
  // The space that survivors go to is underlined with a solid line, and the other with a dashed one.
  const isDestination = space.role === 'destination';
  const width = pen.measureText(space.name).width + PADDING;
  for (const segment of grid.segments(space)) {
    const y = segment.y + ROW_HEIGHT + 1;
    pen.strokeStyle = palette.colour(isDestination ? '--kept' : '--text');
    pen.setLineDash(isDestination ? [] : [4, 3]);
    pen.beginPath();
    pen.moveTo(segment.x, y + 0.5);
    pen.lineTo(segment.x + segment.width - 2, y + 0.5);
    pen.stroke();
    pen.setLineDash([]);
    const room = segment.width - width;
    const starts = [segment.x, segment.x + room / 2, segment.x + room].map((x) =>
      Math.max(GUTTER, Math.min(x, grid.size.width - width)),
    );
    const tag = starts.map((x) => ({ x, y, width })).find((place) => isClear(place, tags));
    if (!tag) continue;
    tags.push(tag);
    pen.fillStyle = palette.colour('--quiet');
    pen.fillText(space.name, tag.x, y + TAG_HEIGHT / 2 + 2);
  }
}

function isClear({ x, y, width }: Tag, tags: readonly Tag[]): boolean {
  return tags.every((tag) => tag.y !== y || tag.x + tag.width - 2 <= x || x + width - 2 <= tag.x);
}
