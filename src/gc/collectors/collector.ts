import type { Restore } from '../heap/checkpoint';
import type { Address } from '../heap/values';

export type Phase = 'mark' | 'sweep' | 'done';

/** Hears each thing that a collector does, just before the heap shows it. */
export interface CollectorObserver {
  phase(phase: Phase): void;
  /** A block joined the worklist because `slot`, a root or a field of `holder`, points to it. */
  reached(block: Address, holder: Address, slot: Address): void;
  /** A block left the worklist. Its fields are scanned next. */
  marked(block: Address): void;
  kept(block: Address): void;
  freed(block: Address): void;
  /** A run of dead and free blocks became one. */
  released(from: Address, to: Address): void;
}

/**
 * A collection is a state machine: `start` it, then `step` it until it is done. Running flat out and stepping
 * one block at a time differ only in the budget. By the end, the heap's counts describe the survivors.
 */
export interface Collector {
  readonly phase: Phase;
  /** Script objects found alive so far. */
  readonly markedObjects: number;
  observer: CollectorObserver | undefined;
  start(): void;
  /** Does up to `budget` units of work in the current phase. */
  step(budget: number): void;
  /** The addresses that it is working at, by name. */
  pointers(): Record<string, Address>;
  /** Between collections. */
  checkpoint?(): Restore;
}
