import type { SourceLocation } from '../../text';
import type { Heap } from '../heap/heap';
import type { Address, ObjectId } from '../heap/values';
import type { Trail } from './trail';

export type ErrorCode =
  'syntax-error' | 'unsupported' | 'runtime-error' | 'out-of-memory' | 'limit' | 'heap-corruption';

export type FindingCode =
  'growing-leak' | 'lingering-reference' | 'unreachable-cycle' | 'caught-refusal' | ErrorCode;
export type Severity = 'error' | 'warning' | 'information';

export interface RelatedLocation extends SourceLocation {
  readonly message: string;
  /** A frame of a stack: an error's, or one that led to a guilty store. */
  readonly isCall?: boolean;
  /** If the place only ran the library code that did what the note tells of. */
  readonly origin?: LibraryOrigin;
}

export interface LibraryOrigin {
  /** On the provenance clock, by which a replay can find the library's own line. */
  readonly time: number;
  /** What the note says at that line. */
  readonly message: string;
}

export interface Finding extends SourceLocation {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly message: string;
  readonly objects: number;
  readonly bytes: number;
  /** From a root to what is kept, in the script's own names. */
  readonly path: readonly string[];
  /** For an error, the script's stack. */
  readonly related: readonly RelatedLocation[];
  /** The links of the path or the cycle, in order, each where it was made. */
  readonly flow?: readonly RelatedLocation[];
  /** Where the heap view can show it. */
  readonly evidence?: Evidence;
  /** The calls that led to the guilty store, innermost first, those in packages too. */
  readonly stack?: readonly StackFrame[];
  /** If the guilty code stores what it was given, as an emitter does: the user's calls that gave it. */
  readonly handovers?: readonly SourceLocation[];
  /** What the stack is found by. A run's result does not have it. */
  readonly trail?: Trail;
  /** What is kept, by constructor, the user's own first. */
  readonly kept?: readonly KeptClass[];
  /** For a leak that grew over rounds, its bytes after each, extra rounds included. */
  readonly growth?: readonly number[];
  /** For growth in a loop without rounds, the edit that declares them. */
  readonly fix?: Fix;
}

/** An edit of the code that it spans, which may be in another file than its finding. */
export interface Fix extends SourceLocation {
  /** What the code is: "loop", or "interval's callback". */
  readonly subject: string;
  readonly insertions: readonly { readonly line: number; readonly column: number; readonly text: string }[];
}

export interface StackFrame extends SourceLocation {
  /** Of the function that the call or the store is in. */
  readonly name: string;
  readonly isPackage: boolean;
}

export interface KeptClass {
  readonly name: string;
  readonly count: number;
  readonly bytes: number;
}

/** Object ids, as they stand at the start of one collection. */
export interface Evidence {
  readonly collection: number;
  /** A bounded sample of the objects in question. */
  readonly ids: readonly number[];
  readonly pathIds: readonly number[];
}

export const MAX_EVIDENCE = 200;

export function evidenceOf(heap: Heap, collection: number, objects: Address[], path: Address[]): Evidence {
  const ids = (blocks: Address[]): ObjectId[] =>
    blocks
      .slice(0, MAX_EVIDENCE)
      .map((block) => heap.instruments.provenance?.idOf(block) ?? 0)
      .filter((id) => id !== 0);
  return { collection, ids: ids(objects), pathIds: ids(path) };
}
