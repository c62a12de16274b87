import type { Box, Point, Scene, Viewport } from '../../../view/protocol';
import type { ElementSize } from '../../widgets/use-size';

const MARGIN = 28;
const MIN_ZOOM = 0.05;
const MAX_ZOOM = 3;
const MAX_FITTED_ZOOM = 1.3;
/** Below this, a card's text cannot be read. */
const READABLE_ZOOM = 0.6;
/** Seeing all of a scene is worth text that is a little smaller than that, and a thinner margin. */
const WHOLE_SCENE_ZOOM = 0.48;
const THIN_MARGIN = 8;
/** A scene that has shrunk is zoomed into again only when it could be this much larger. */
const MAX_SPARE_ZOOM = 1.4;

function fittedZoom(scene: Scene, frame: ElementSize, margin = MARGIN): number {
  const zoom = Math.min((frame.width - 2 * margin) / scene.width, (frame.height - 2 * margin) / scene.height);
  return Math.max(MIN_ZOOM, Math.min(MAX_FITTED_ZOOM, zoom));
}

export function fitted(
  scene: Scene,
  frame: ElementSize,
  zoom = fittedZoom(scene, frame),
  margin = MARGIN,
): Viewport {
  return {
    zoom,
    left: Math.round(Math.max(margin, (frame.width - scene.width * zoom) / 2)),
    top: Math.round(Math.max(margin, (frame.height - scene.height * zoom) / 2)),
  };
}

/** The whole scene if it can be read at that size, else the part of it with the roots. */
export function opening(scene: Scene, frame: ElementSize): Viewport {
  const tight = Math.min(READABLE_ZOOM, fittedZoom(scene, frame, THIN_MARGIN));
  if (tight >= WHOLE_SCENE_ZOOM && fittedZoom(scene, frame) < READABLE_ZOOM)
    return fitted(scene, frame, tight, THIN_MARGIN);
  const viewport = fitted(scene, frame, Math.max(READABLE_ZOOM, fittedZoom(scene, frame)));
  return revealing(viewport, scene.rootGroups[0].box, frame);
}

/** For a scene that grows from stop to stop: hung from its top left corner, and left alone for as long as it fits. */
export function growing(scene: Scene, frame: ElementSize, earlier: Viewport | undefined): Viewport {
  const zoom = Math.max(READABLE_ZOOM, Math.min(1, fittedZoom(scene, frame)));
  const fits = fittedZoom(scene, frame) >= READABLE_ZOOM;
  if (earlier && !fits && earlier.zoom <= zoom) return earlier;
  const isKept = earlier && earlier.zoom <= zoom && earlier.zoom * MAX_SPARE_ZOOM > zoom;
  const viewport = { left: MARGIN, top: MARGIN, zoom: isKept ? earlier.zoom : zoom };
  return revealing(viewport, scene.rootGroups[0].box, frame);
}

/** `anchor` is a point of the frame, which stays over the same point of the graph. */
export function zoomed(viewport: Viewport, factor: number, anchor: Point): Viewport {
  const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, viewport.zoom * factor));
  const scale = zoom / viewport.zoom;
  return {
    zoom,
    left: anchor.x - (anchor.x - viewport.left) * scale,
    top: anchor.y - (anchor.y - viewport.top) * scale,
  };
}

export function panned(viewport: Viewport, x: number, y: number): Viewport {
  return { ...viewport, left: viewport.left + x, top: viewport.top + y };
}

/** The same viewport if `box` is in sight; else one that has it in the middle, on each axis where it was not. */
export function revealing(viewport: Viewport, box: Box, frame: ElementSize): Viewport {
  const shift = (offset: number, start: number, length: number, room: number): number => {
    const [near, extent] = [
      offset + start * viewport.zoom,
      Math.min(length * viewport.zoom, room - 2 * MARGIN),
    ];
    return near >= 0 && near + extent <= room ? 0 : Math.round((room - extent) / 2 - near);
  };
  const x = shift(viewport.left, box.x, box.width, frame.width);
  const y = shift(viewport.top, box.y, box.height, frame.height);
  return x === 0 && y === 0 ? viewport : panned(viewport, x, y);
}
