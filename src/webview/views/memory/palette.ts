import { signal } from '@preact/signals';
import type { MemoryState } from '../../../view/protocol';

const TILE = 6;

interface Texture {
  /** The colour of its outline and its pattern. */
  readonly variable: string;
  /** How strongly that colour, or else `fill`, fills it. */
  readonly tint: number;
  readonly fill?: string;
  /** Its pattern, as x1, y1, x2, y2 in a tile. */
  readonly strokes: readonly (readonly number[])[];
}

const PLAIN: Texture = { variable: '--outline', tint: 0.16, strokes: [] };
const DOTS = [
  [2, 2.5, 4, 2.5],
  [2, 3.5, 4, 3.5],
];

const TEXTURES: Record<MemoryState, Texture> = {
  white: { ...PLAIN, tint: 1, fill: '--white' },
  grey: { variable: '--dark-grey', tint: 1, fill: '--grey', strokes: DOTS },
  black: { variable: '--grey', tint: 1, fill: '--black', strokes: [[2.5, 0, 2.5, 6]] },
  counted: PLAIN,
  zero: { variable: '--notice', tint: 0.14, strokes: DOTS },
  kept: { variable: '--kept', tint: 0.2, strokes: [[0, 2.5, 6, 2.5]] },
  freed: {
    variable: '--freed',
    tint: 0.1,
    strokes: [
      [0, 0, 6, 6],
      [0, 6, 6, 0],
    ],
  },
  free: { variable: '--root', tint: 0, strokes: [[0, 6, 6, 0]] },
  old: {
    variable: '--old',
    tint: 0.2,
    strokes: [
      [0, 2.5, 6, 2.5],
      [2.5, 0, 2.5, 6],
    ],
  },
  forwarded: { variable: '--notice', tint: 0, strokes: [[0, 0, 6, 6]] },
  idle: { variable: '--outline', tint: 0, strokes: [[2, 2.5, 3, 2.5]] },
  unused: { variable: '--line', tint: 0, strokes: [] },
};

/** Goes up when a canvas must be painted again: the theme or the screen's density has changed. */
export const appearance = signal(0);

export function watchAppearance(): () => void {
  let density: MediaQueryList | undefined;
  function changed(): void {
    density?.removeEventListener('change', changed);
    density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    density.addEventListener('change', changed);
    appearance.value++;
  }
  const observer = new MutationObserver(changed);
  for (const element of [document.documentElement, document.body])
    observer.observe(element, { attributes: true });
  changed();
  return () => {
    observer.disconnect();
    density?.removeEventListener('change', changed);
  };
}

/** A cleared canvas with a pixel for each of the screen's, drawn on in CSS pixels and in the theme's colours. */
export class Palette {
  readonly pen: CanvasRenderingContext2D;
  readonly font: string;
  private readonly textures: Record<MemoryState, Texture>;
  private readonly colours = new Map<string, string>();
  private readonly fills = new Map<MemoryState, CanvasPattern | string>();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    width: number,
    height: number,
    hasStates: boolean,
  ) {
    // With no trace under way a block is only in use, and is not drawn as white.
    this.textures = hasStates ? TEXTURES : { ...TEXTURES, white: PLAIN };
    this.pen = scaledPen(canvas, width, height);
    canvas.style.width = `${width}px`;
    canvas.style.height = `${height}px`;
    this.font = getComputedStyle(canvas).fontFamily;
  }

  /** A canvas cannot read a variable, so its element works the colour out. */
  colour(variable: string): string {
    let colour = this.colours.get(variable);
    if (colour === undefined) {
      this.canvas.style.color = `var(${variable})`;
      this.colours.set(variable, (colour = getComputedStyle(this.canvas).color));
    }
    return colour;
  }

  stateColour(state: MemoryState): string {
    return this.colour(this.textures[state].variable);
  }

  /** Its fill at full strength, with no pattern. */
  headerColour(state: MemoryState): string {
    const { variable, fill = variable } = this.textures[state];
    return this.colour(fill);
  }

  stateFill(state: MemoryState): CanvasPattern | string {
    const fill = this.fills.get(state) ?? this.createFill(state);
    this.fills.set(state, fill);
    return fill;
  }

  private createFill(state: MemoryState): CanvasPattern | string {
    const tile = document.createElement('canvas');
    const pen = scaledPen(tile, TILE, TILE);
    const { variable, fill = variable, tint, strokes } = this.textures[state];
    pen.fillStyle = this.colour(fill);
    pen.strokeStyle = this.colour(variable);
    pen.globalAlpha = tint;
    pen.fillRect(0, 0, TILE, TILE);
    pen.globalAlpha = 0.6;
    for (const [x1, y1, x2, y2] of strokes) {
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
    }
    pen.stroke();
    const pattern = this.pen.createPattern(tile, 'repeat');
    pattern?.setTransform(new DOMMatrix().scale(TILE / tile.width));
    return pattern ?? this.stateColour(state);
  }
}

function scaledPen(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
  canvas.height = Math.max(1, Math.round(height * devicePixelRatio));
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This window cannot draw on a canvas.');
  pen.scale(canvas.width / width, canvas.height / height);
  return pen;
}
