import type { MarkBitmap } from '../heap/mark-bitmap';
import type { ArenaPaths } from './arena/arena-paths';

/** The heap just before one collection. Each part is worked out when it is first asked for. */
export interface HeapAtPause {
  readonly collection: number;
  readonly reachable: MarkBitmap;
  readonly paths: ArenaPaths;
}
