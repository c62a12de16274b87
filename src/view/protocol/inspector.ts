// What the inspector says of one object. Sizes and addresses are bytes.
import type { Fate, ObjectName } from '../../gc/execution/replay';
import type { Retained } from '../../graph';
import type { SourceLocation } from '../../text';
import type { Traits } from './collectors';
import type { Standing } from './scene';

/** At most `size` items of a longer list. */
export interface Page<Item> {
  readonly total: number;
  readonly size: number;
  readonly items: readonly Item[];
}

export interface ObjectDetails extends ObjectName {
  readonly type: string;
  readonly fate: Fate;
  readonly traits: Traits;
  readonly standing?: Standing;
  readonly address?: number;
  readonly bytes: number;
  /** With its strings and backing stores. */
  readonly bytesWithParts: number;
  readonly allocatedAt?: SourceLocation;
}

export type Inspected = ObjectDetails | { readonly absent: 'unborn' | 'freed' };

export interface FieldLine {
  readonly name: string;
  readonly text: string;
  /** The id of the object that it holds. */
  readonly target?: number;
  readonly weak: boolean;
}

export interface Referrer {
  /** Absent for a root. */
  readonly holder?: ObjectName;
  readonly name: string;
  readonly weak: boolean;
  /** Whether the holder is garbage. */
  readonly dead: boolean;
  readonly storedAt?: SourceLocation;
}

export interface PathLink {
  readonly name: string;
  readonly target: ObjectName;
  readonly storedAt?: SourceLocation;
}

export type Liveness =
  /** With `isSpared`, this collection has no way to tell that it is unreachable. */
  | { readonly alive: false; readonly reason: string; readonly isSpared?: boolean }
  | {
      readonly alive: true;
      readonly retained: Retained;
      /** What sort of root the path starts at. */
      readonly root: string;
      /** From the root. `omitted` more belong after the first half. */
      readonly links: readonly PathLink[];
      readonly omitted: number;
    };
