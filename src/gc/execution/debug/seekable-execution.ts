import type { SourceLocation } from '../../../text';
import type { Restore } from '../../heap/checkpoint';
import { Pause } from '../../vm/interpreter/pause';
import { Checkpoints, type Checkpoint } from '../run/checkpoints';
import type { Runnable } from '../run/prepare';
import type { CollectionRecord } from '../run/report';
import { Session } from '../run/session';
import { evaluate, type Evaluation } from './evaluation';
import type { RunEdit } from './moment';
import { Traps } from './traps';

/** Long work, which yields between slices so that its caller can stay responsive or give it up. */
export type Work<Result> = Generator<void, Result>;

export const CHECKPOINT_BUDGET = 256 * 2 ** 20;
const SLICE = 1_000_000;

interface Saved extends Checkpoint {
  readonly restore: Restore;
}

/** A run that can go to any point of its clock, by a checkpoint and a replay that repeats the user's edits. */
export class SeekableExecution {
  readonly session: Session;
  readonly traps: Traps;
  edits: readonly RunEdit[] = [];
  private applied = 0;
  private readonly checkpoints: Checkpoints<Saved>;
  /** The furthest clock value reached. Output up to there has been printed, and is not printed again. */
  private furthest = 0;
  private captured: string[] | undefined;

  constructor(runnable: Runnable, print: (text: string, location: SourceLocation) => void) {
    const session: Session = new Session(
      { ...runnable, options: { ...runnable.options, findings: true } },
      (text) => {
        if (this.captured) this.captured.push(text);
        else if (this.steps > this.furthest) print(text, session.locate(session.vm.site));
      },
    );
    this.session = session;
    this.traps = new Traps(session.vm);
    this.checkpoints = new Checkpoints(this.save(), CHECKPOINT_BUDGET);
  }

  get steps(): number {
    return this.session.vm.steps;
  }

  get checkpointBytes(): number {
    return this.checkpoints.bytes;
  }

  /** Runs the script for a slice, not past `until`. Returns whether it stands at a trap. */
  run(until: number): boolean {
    const { session } = this;
    if (this.checkpoints.isDue(this.steps, session.checkpointBytes)) this.keep();
    const end = Math.min(until, this.steps + SLICE, this.edits[this.applied]?.steps ?? Infinity);
    this.traps.arm();
    session.runScript(end - this.steps);
    const isTrapped = session.vm.pause === Pause.Trap && !session.finished;
    this.arrive();
    return isTrapped;
  }

  runInstruction(): void {
    this.traps.pass(() => this.session.runScript(1));
    this.arrive();
  }

  collect(): CollectionRecord {
    const record = this.session.collect();
    this.arrive();
    return record;
  }

  /** Goes to the first state whose clock is at least `steps`. It clears the traps. */
  *seek(steps: number): Work<void> {
    const { session } = this;
    this.traps.choose(undefined, false);
    const nearest = this.checkpoints.last((saved) => saved.steps <= steps);
    if (steps < this.steps || nearest.steps > this.steps || session.finished) nearest.restore();
    this.arrive();
    for (let heard = this.steps; this.steps < steps && !session.finished;) {
      if (session.pending) this.collect();
      else this.run(steps);
      if (this.steps - heard < SLICE) continue;
      heard = this.steps;
      yield;
    }
  }

  /** Makes a checkpoint here, and returns the way back to it. */
  keep(): Restore {
    const saved = this.save();
    this.checkpoints.add(saved);
    return saved.restore;
  }

  /** The caller must undo what this does. Use `edit` for a change that is to stay. */
  evaluate(request: Extract<RunEdit, { type: 'evaluate' }>): Evaluation & { output: string } {
    this.traps.disarm();
    const captured: string[] = (this.captured = []);
    try {
      return { ...evaluate(this.session, request), output: captured.join('') };
    } finally {
      this.captured = undefined;
    }
  }

  /** Makes an edit here. What the run did after this point never happened. */
  edit(edit: RunEdit): (Evaluation & { output: string }) | undefined {
    this.edits = [...this.edits.slice(0, this.applied), edit];
    this.checkpoints.dropAfter(this.steps);
    this.furthest = this.steps;
    return this.apply();
  }

  /** Takes over the edits of another execution of the same run. */
  adopt(edits: readonly RunEdit[]): void {
    let shared = 0;
    while (shared < edits.length && JSON.stringify(edits[shared]) === JSON.stringify(this.edits[shared]))
      shared++;
    const parting = Math.min(edits[shared]?.steps ?? Infinity, this.edits[shared]?.steps ?? Infinity);
    this.edits = edits;
    if (parting === Infinity) return;
    this.checkpoints.dropAfter(Math.max(0, parting - 1));
    if (this.steps > parting || this.applied > shared) this.checkpoints.last(() => true).restore();
  }

  private arrive(): void {
    this.furthest = Math.max(this.furthest, this.steps);
    while (this.edits[this.applied]?.steps === this.steps) this.apply();
  }

  private apply(): (Evaluation & { output: string }) | undefined {
    const edit = this.edits[this.applied++];
    if (edit.type === 'evaluate') return this.evaluate(edit);
    this.session.requestByUser();
    return undefined;
  }

  private save(): Saved {
    const { session, applied, traps } = this;
    traps.disarm();
    const restoreSession = session.checkpoint();
    const restore = (): void => {
      traps.disarm();
      restoreSession();
      this.applied = applied;
    };
    return { steps: this.steps, bytes: session.checkpointBytes, restore };
  }
}
