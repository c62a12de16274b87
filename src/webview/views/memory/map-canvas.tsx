import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { MemoryFrame } from '../../../view/protocol';
import { counted, formatBytes } from '../../../text';
import type { Store } from '../../store/store';
import { IconButton } from '../../widgets/buttons';
import { explainBlock, explainCell } from './explanations';
import { BITS_HEIGHT, BLOCK_HEIGHT, type Grid, ROW_HEIGHT } from './grid';
import { type MapNavigator, ZOOM_STEP } from './map-navigator';
import { paintMap, spanAt } from './paint';
import { appearance, Palette } from './palette';
import { type MapTerms, MEMORY_STATES } from './terms';

const TIP_WIDTH = 280;
const TIP_HEIGHT = 64;

interface MapProps {
  readonly navigator: MapNavigator;
  readonly grid: Grid;
  readonly frame: MemoryFrame;
  readonly terms: MapTerms;
}

export function MapCanvas(props: MapProps & { store: Store; selectedAddress?: number }): VNode {
  const { store, navigator, grid, frame, terms, selectedAddress } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const { ids } = store.selection.value;
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const palette = new Palette(
      canvas.current,
      grid.size.width,
      grid.rows * grid.rowHeight + 1,
      terms.hasStates,
    );
    paintMap(palette, grid, terms, frame, { ids: new Set(ids), address: selectedAddress });
  }, [grid, terms, frame, ids, selectedAddress, appearance.value]);

  function point({ offsetX: x, offsetY: y }: MouseEvent): void {
    navigator.probe.value = grid.addressAt({ x, y });
  }
  const leave = (): void => void (navigator.probe.value = undefined);

  return (
    <>
      <canvas
        ref={canvas}
        class="memory-canvas"
        role="application"
        aria-roledescription="memory map"
        aria-label={describeMap(grid, frame, terms)}
        tabIndex={0}
        onPointerMove={point}
        onPointerLeave={leave}
        onBlur={leave}
        onWheel={(event) => navigator.wheel(event)}
        onClick={(event) => {
          point(event);
          navigator.activate();
        }}
      />
      {grid.canZoomOut && (
        <input
          class="memory-scroll"
          type="range"
          aria-label="First address shown"
          aria-valuetext={terms.formatAddress(grid.range.from)}
          max={(Math.ceil(grid.arenaEnd / grid.rowBytes) - grid.rows) * grid.rowBytes}
          step={grid.rowBytes}
          value={grid.range.from}
          onInput={(event) => navigator.scrollTo(event.currentTarget.valueAsNumber)}
          onKeyDown={(event) => event.stopPropagation()}
        />
      )}
      <Probe navigator={navigator} grid={grid} frame={frame} terms={terms} />
    </>
  );
}

/** Laid over the canvas, so that moving the pointer repaints nothing. */
function Probe({ navigator, grid, frame, terms }: MapProps): VNode {
  const address = navigator.probe.value;
  const [block, cell] = [spanAt(frame.blocks, address), spanAt(frame.cells, address)];
  const span = block ?? cell;
  const explanation = block ? explainBlock(block, frame, terms) : cell && explainCell(cell, terms);
  if (!span || !explanation || address === undefined || !grid.contains(address))
    return <div aria-live="polite" />;

  const { x, y } = grid.pointOf(address);
  const left = `${Math.max(4, Math.min(x, grid.size.width - TIP_WIDTH - 4))}px`;
  const isAbove = y >= TIP_HEIGHT && y + ROW_HEIGHT + TIP_HEIGHT > grid.size.height;
  const side = isAbove ? { bottom: `${grid.size.height - y}px` } : { top: `${y + ROW_HEIGHT + 2}px` };
  const next = spanAt(frame.blocks, block?.link?.next ?? block?.forward);
  const rings = [span, ...(next ? [next] : [])].flatMap((ringed) =>
    grid.segments(ringed).map(({ x, y, width }) => (
      <div
        key={`${x} ${y}`}
        class={ringed === span ? 'memory-ring' : 'memory-ring memory-ring-next'}
        style={{
          left: `${x}px`,
          top: `${y + BITS_HEIGHT}px`,
          width: `${width - 1}px`,
          height: `${BLOCK_HEIGHT}px`,
        }}
      />
    )),
  );
  return (
    <div aria-live="polite">
      {rings}
      <p class="memory-tip" style={{ left, maxWidth: `${TIP_WIDTH}px`, ...side }}>
        <strong>{explanation.title}</strong> {explanation.text}
      </p>
    </div>
  );
}

export function ZoomControls({ navigator, grid }: { navigator: MapNavigator; grid?: Grid }): VNode {
  const [canZoomIn, canZoomOut] = [grid?.canZoomIn, grid?.canZoomOut];
  return (
    <div class="memory-zoom">
      <IconButton
        icon="zoom-out"
        label="Zoom out"
        shortcut="-"
        disabled={!canZoomOut}
        onClick={() => navigator.zoom(-ZOOM_STEP)}
      />
      <IconButton
        icon="zoom-in"
        label="Zoom in"
        shortcut="+"
        disabled={!canZoomIn}
        onClick={() => navigator.zoom(ZOOM_STEP)}
      />
      <IconButton
        icon="screen-full"
        label="Fit"
        shortcut="0"
        disabled={!canZoomOut}
        onClick={() => navigator.fit()}
      />
    </div>
  );
}

function describeMap(
  { range }: Grid,
  { blocks, cells, cursor, pointers }: MemoryFrame,
  terms: MapTerms,
): string {
  const contents = MEMORY_STATES.flatMap((state) => {
    const count = blocks.filter((block) => block.state === state).length;
    const bytes = cells.reduce((sum, cell) => sum + (cell.bytes[state] ?? 0), 0);
    if (state === 'unused' || count + bytes === 0) return [];
    return `${terms.label(state)} (${count > 0 ? counted(count, 'block') : formatBytes(bytes)}).`;
  });
  return [
    `Memory from ${terms.formatAddress(range.from)} to ${terms.formatAddress(range.to)}.`,
    ...contents,
    ...(cursor === undefined ? [] : [`The sweep is at ${terms.formatAddress(cursor)}.`]),
    ...pointers.map(({ name, address }) => `The ${name} pointer is at ${terms.formatAddress(address)}.`),
    'Up and Down read it out, and Enter selects or zooms in.',
  ].join(' ');
}
