import type { CharacterSet, StringSet } from './character-sets';

/**
 * The matcher's instructions, each followed by its operands. A `direction` is 1, or -1 inside a lookbehind. To "leave a
 * choice" is to push a backtracking point: where to resume if the rest fails, and one number for the instruction there.
 */
export const enum RegExpOp {
  /** unit: takes that code unit, going forward. */
  Unit,
  /** set, direction: takes one character of the set. */
  Set,
  /** set, direction, min, max: takes all that it can, and leaves a choice for the `GiveBack` that follows. */
  Run,
  /** direction: gives back one character of a run, down to the position in the choice. */
  GiveBack,
  /** max: leaves a choice for the `TakeMore` that follows. */
  LazyRun,
  /** set, direction: takes one more character, of as many as the choice says are left. */
  TakeMore,
  /** strings: leaves a choice for the `Strings` that follows, and fails. */
  StartStrings,
  /** strings: takes the longest member that is no longer than the choice says. */
  Strings,
  /** references, direction, whether to ignore case: takes again what one of those groups took. */
  Backreference,

  Start,
  End,
  LineStart,
  LineEnd,
  /** set, wanted: whether just one of the two neighbours is in the set must be as wanted, 1 or 0. */
  Boundary,

  /** target */
  Jump,
  /** target: goes on, and leaves the target as a choice. */
  Prefer,
  /** target: goes to the target, and leaves going on as a choice. */
  Defer,
  /** target, mask: jumps if there is no next character, or it is one that the mask rules out. */
  Guard,

  /** register: sets it to the position. Backtracking undoes each change to a register. */
  Save,
  /** first, end: unsets those registers. */
  Clear,
  /** register */
  ResetCount,
  /** register */
  Count,
  /** register, min, max, body, exit: jumps if the count leaves no choice between the two. */
  CheckCount,
  /** start register, count register or -1, min: fails an optional round of a loop that took nothing. */
  RequireProgress,

  /** register, target: leaves the target as a choice, and notes in the register where that choice is. */
  Look,
  /** register: forgets the choices since `Look`, and returns to its position. */
  Accept,
  /** register: undoes everything since `Look`, and fails. */
  Reject,

  Fail,
  Match,
}

/** A quantifier with no upper bound. No string is so long. */
export const UNBOUNDED = 2 ** 30 - 1;

/** Group `n` is kept in registers `2n` and `2n + 1`. Group 0 is the whole match. */
export interface RegExpProgram {
  readonly source: string;
  readonly code: Int32Array;
  readonly sets: readonly CharacterSet[];
  readonly strings: readonly StringSet[];
  readonly registerCount: number;
  /** With group 0. */
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  /** The groups that a backreference stands for: one, or all those of a name. */
  readonly references: readonly (readonly number[])[];
  readonly unicode: boolean;
  /** It can only match at the start of the string. */
  readonly anchored: boolean;
  /** A mask of what a match can start with, unless it can be empty. */
  readonly starters: Int32Array | undefined;
}
