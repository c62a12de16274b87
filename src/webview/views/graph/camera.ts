import { batch, computed, signal } from '@preact/signals';
import type { Box, Point, Scene, Viewport } from '../../../view/protocol';
import type { Store } from '../../store/store';
import type { ElementSize } from '../../widgets/use-size';
import { fitted, growing, opening, panned, revealing, zoomed } from './viewport';

/** Frames the scene and follows the collector until the user pans or zooms; after that, it is the user's. */
export class Camera {
  readonly viewport = computed(() => this.store.preferences.value.graphViewport ?? this.automatic.value);
  /** Whether the last move should be animated. One that tracks the hand must not lag behind it. */
  readonly glides = signal(false);
  private readonly automatic = signal<Viewport>({ left: 0, top: 0, zoom: 1 });
  private scene: Scene | undefined;
  private frame: ElementSize = { width: 0, height: 0 };

  constructor(private readonly store: Store) {}

  show(scene: Scene, frame: ElementSize): void {
    const isFirst = this.scene === undefined;
    this.glides.value = !isFirst && frame === this.frame;
    this.scene = scene;
    this.frame = frame;
    if (this.store.preferences.value.graphFitted) this.automatic.value = fitted(scene, frame);
    else if (!this.store.stop.value) this.automatic.value = opening(scene, frame);
    else this.automatic.value = growing(scene, frame, isFirst ? undefined : this.automatic.value);
  }

  follow(box: Box): void {
    const viewport = revealing(this.automatic.value, box, this.frame);
    if (viewport === this.automatic.value || this.isManual()) return;
    this.glides.value = true;
    this.automatic.value = viewport;
  }

  /** Unlike `follow`, moves even a viewport that the user has set. */
  reveal(box: Box): void {
    if (this.isManual()) this.take(revealing(this.viewport.value, box, this.frame), true);
    else this.follow(box);
  }

  /** Puts `after` on screen where `before` was, as seen through `viewport`. */
  hold(viewport: Viewport, before: Point, after: Point): void {
    const { zoom } = viewport;
    this.take(panned(viewport, (before.x - after.x) * zoom, (before.y - after.y) * zoom), true);
  }

  pan(x: number, y: number): void {
    this.take(panned(this.viewport.value, x, y), false);
  }

  zoom(factor: number, anchor?: Point): void {
    const middle = { x: this.frame.width / 2, y: this.frame.height / 2 };
    this.take(zoomed(this.viewport.value, factor, anchor ?? middle), anchor === undefined);
  }

  /** Shows everything, however small, from now on, and hands the camera back. */
  fit(): void {
    if (!this.scene) return;
    this.automatic.value = fitted(this.scene, this.frame);
    this.take(undefined, true);
  }

  private isManual(): boolean {
    return this.store.preferences.value.graphViewport !== undefined;
  }

  private take(graphViewport: Viewport | undefined, glides: boolean): void {
    batch(() => {
      this.glides.value = glides;
      this.store.prefer({ graphViewport, graphFitted: graphViewport === undefined });
    });
  }
}
