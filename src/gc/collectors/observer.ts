import type { Address, Site } from '../heap/values';

export const PHASES = [
  'mark',
  'sweep',
  'forward',
  'update',
  'move',
  'copy',
  'flip',
  'release',
  'merge',
  'done',
] as const;
export type Phase = (typeof PHASES)[number];

/** A store that a write barrier acted on. */
export interface BarrierHit {
  readonly block: Address;
  readonly holder: Address;
  readonly slot: Address;
  readonly site: Site;
}

/** Hears each thing that a collector does, just before the heap shows it. Blocks go by their old addresses. */
export interface CollectorObserver {
  phase?(phase: Phase): void;
  /** A block turned grey: it was found through `slot`, a root or a field of `holder`. */
  reached?(block: Address, holder: Address, slot: Address): void;
  /** A block turned black. With a worklist its fields are followed next; under recursion they just have been. */
  scanned?(block: Address): void;
  /** The barrier acted on a store since the last pause. */
  barrierHit?(hit: BarrierHit): void;
  /** `holder`, which is being freed, no longer counts towards the block. */
  counted?(block: Address, count: number, holder: Address): void;
  forwarded?(block: Address, to: Address): void;
  /** Some of a block's pointers, or one of the roots, now has a forwarding address in it. */
  updated?(block: Address): void;
  moved?(block: Address, to: Address): void;
  kept?(block: Address): void;
  freed?(block: Address): void;
  /** A run of dead and free blocks became one. */
  released?(from: Address, to: Address): void;
}
