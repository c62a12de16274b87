import { type ReadonlySignal, signal } from '@preact/signals';
import type { MemoryFrame, MemoryZoom } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { type Grid, ROW_HEIGHT } from './grid';
import { spanAt } from './paint';

/** In scales, two of which double the size. */
export const ZOOM_STEP = 2;
const CELL_ZOOM_STEP = 8;
const WHEEL_PER_SCALE = 40;

/** What the pointer and the keys do to the map. */
export class MapNavigator {
  /** The address being explained: under the pointer, or where the keys have led. */
  readonly probe = signal<number>();
  private wheelTravel = 0;
  private selectedAddress: number | undefined;
  /** An object selected here is in view already, by the part that was clicked. */
  private chosenId: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly grid: ReadonlySignal<Grid | undefined>,
    private readonly shown: ReadonlySignal<{ readonly frame: MemoryFrame } | undefined>,
  ) {}

  zoom(steps: number): void {
    const grid = this.grid.value;
    if (!grid) return;
    const anchor = [this.probe.value, this.selectedAddress].find(
      (at) => at !== undefined && grid.contains(at),
    );
    this.setZoom(grid.zoomed(steps, anchor ?? grid.range.from));
  }

  fit(): void {
    this.setZoom(undefined);
  }

  scrollTo(address: number): void {
    const grid = this.grid.value;
    if (grid) this.setZoom({ rowBytes: grid.rowBytes, from: address });
  }

  /** Selects the owner of the block under the probe, or zooms into its cell. */
  activate(): void {
    const frame = this.shown.value?.frame;
    if (!frame) return;
    if (spanAt(frame.cells, this.probe.value)) return this.zoom(CELL_ZOOM_STEP);
    this.chosenId = spanAt(frame.blocks, this.probe.value)?.owner?.id;
    this.store.select(this.chosenId === undefined ? [] : [this.chosenId]);
  }

  /** Brings an object that another view selected into sight. */
  follow(address: number | undefined): void {
    this.selectedAddress = address;
    if (address === undefined || this.store.selection.value.ids[0] === this.chosenId) return;
    this.chosenId = undefined;
    this.reveal(address);
  }

  show(address: number): void {
    this.probe.value = address;
    this.reveal(address);
  }

  wheel(event: WheelEvent): void {
    const grid = this.grid.value;
    const zooms = event.ctrlKey || event.metaKey;
    if (!grid || !(zooms || grid.canZoomOut)) return;
    event.preventDefault();
    const unit = zooms ? WHEEL_PER_SCALE : ROW_HEIGHT;
    this.wheelTravel += event.deltaY;
    const steps = Math.trunc(this.wheelTravel / unit);
    this.wheelTravel -= steps * unit;
    if (steps === 0) return;
    if (zooms) return this.zoom(-steps);
    this.probe.value = undefined;
    this.setZoom(grid.scrolled(steps));
  }

  press(event: KeyboardEvent): void {
    const keys: Partial<Record<string, () => void>> = {
      ArrowDown: () => this.move(1, event.shiftKey),
      ArrowUp: () => this.move(-1, event.shiftKey),
      Enter: event.target instanceof HTMLCanvasElement ? () => this.activate() : undefined,
      '+': () => this.zoom(ZOOM_STEP),
      '=': () => this.zoom(ZOOM_STEP),
      '-': () => this.zoom(-ZOOM_STEP),
      '0': () => this.fit(),
    };
    if (event.key === 'Escape') this.probe.value = undefined;
    const perform = keys[event.key];
    if (!perform || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    perform();
  }

  private move(direction: 1 | -1, byRow: boolean): void {
    const [grid, frame, probe] = [this.grid.value, this.shown.value?.frame, this.probe.value];
    if (!grid || !frame) return;
    const spans = [...frame.blocks, ...frame.cells];
    const here = spanAt(spans, probe);
    if (!here || probe === undefined) return this.show(Math.max(grid.range.from, spans.at(0)?.address ?? 0));
    const neighbour = direction > 0 ? here.address + here.size : here.address - 1;
    const address = byRow ? probe + direction * grid.rowBytes : neighbour;
    const exists = grid.contains(address) ? spanAt(spans, address) : address >= 0 && address < grid.arenaEnd;
    if (exists) this.show(address);
  }

  private reveal(address: number): void {
    const grid = this.grid.value;
    if (grid && !grid.contains(address)) this.setZoom(grid.centredOn(address));
  }

  private setZoom(memoryZoom: MemoryZoom | undefined): void {
    this.store.prefer({ memoryZoom });
  }
}
