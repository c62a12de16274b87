import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Point, Scene } from '../../../view/protocol';
import { IconButton } from '../../widgets/buttons';
import type { ElementSize } from '../../widgets/use-size';
import type { Camera } from './camera';

export const ZOOM_STEP = 1.25;
/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;
const ZOOM_PER_WHEEL_PIXEL = 1.004;
const WHEEL_LINE_PIXELS = 16;

interface PanZoomProps {
  readonly camera: Camera;
  readonly scene: Scene;
  readonly onBackgroundClick: () => void;
  readonly children: ComponentChildren;
}

/** Shows its children through the camera. A move redraws this alone, never the children. */
export function PanZoom({ camera, scene, onBackgroundClick, children }: PanZoomProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const drag = useRef<{ last: Point; hasMoved: boolean } | undefined>(undefined);
  const [frame, setFrame] = useState<ElementSize>();

  useLayoutEffect(() => {
    if (!element.current) return;
    const observer = new ResizeObserver(([{ contentRect }]) => setFrame(contentRect));
    observer.observe(element.current);
    setFrame(element.current.getBoundingClientRect());
    return () => observer.disconnect();
  }, []);
  // A scene that reuses the last one's layout has the same size, and leaves the camera alone.
  useLayoutEffect(() => frame && camera.show(scene, frame), [scene.width, scene.height, frame]);

  function move(event: PointerEvent): void {
    if (!drag.current || event.buttons === 0) return;
    const [x, y] = [event.clientX - drag.current.last.x, event.clientY - drag.current.last.y];
    if (!drag.current.hasMoved && Math.hypot(x, y) < DRAG_THRESHOLD) return;
    element.current?.setPointerCapture(event.pointerId);
    drag.current = { last: { x: event.clientX, y: event.clientY }, hasMoved: true };
    camera.pan(x, y);
  }

  function wheel(event: WheelEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
    // A pinch on a trackpad arrives as a wheel event with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return camera.pan(-event.deltaX * unit, -event.deltaY * unit);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const anchor = { x: event.clientX - left, y: event.clientY - top };
    camera.zoom(ZOOM_PER_WHEEL_PIXEL ** (-event.deltaY * unit), anchor);
  }

  const { left, top, zoom } = camera.viewport.value;
  return (
    <div
      ref={element}
      class="graph-frame"
      onPointerDown={({ clientX: x, clientY: y }) => (drag.current = { last: { x, y }, hasMoved: false })}
      onPointerMove={move}
      onPointerUp={() => setTimeout(() => (drag.current = undefined))}
      onClick={({ target }) => target === element.current && !drag.current?.hasMoved && onBackgroundClick()}
      onWheel={wheel}
    >
      <div
        class="graph-world"
        data-glides={camera.glides.value}
        style={{
          transform: `translate(${left}px, ${top}px) scale(${zoom})`,
          '--header-height': `${scene.headerHeight}px`,
          '--row-height': `${scene.rowHeight}px`,
        }}
      >
        {children}
      </div>
    </div>
  );
}

export function ZoomButtons({ camera }: { camera: Camera }): VNode {
  return (
    <div class="graph-zoom" role="group" aria-label="Zoom">
      <IconButton icon="zoom-out" label="Zoom out" shortcut="-" onClick={() => camera.zoom(1 / ZOOM_STEP)} />
      <IconButton icon="zoom-in" label="Zoom in" shortcut="+" onClick={() => camera.zoom(ZOOM_STEP)} />
      <IconButton icon="screen-full" label="Fit" shortcut="0" onClick={() => camera.fit()} />
    </div>
  );
}
