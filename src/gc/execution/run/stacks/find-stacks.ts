import { isSamePlace } from '../../../../text';
import type { Finding, LibraryOrigin, RelatedLocation, StackFrame } from '../../../analysis/finding';
import { withCaller } from '../../../analysis/leaks/leak-message';
import type { TrackedMachine } from '../../../analysis/tracked-machine';
import { track } from '../../../analysis/tracking';
import { runningFile } from '../../../vm/interpreter/frames';
import { isBuiltIn } from '../../../vm/modules/built-in-modules';
import { isOutOfHostRoom } from '../host-limits';
import type { Runnable } from '../prepare';
import { Session } from '../session';
import { Suppressions } from '../suppression';
import { notesOnCalls } from './call-notes';
import { currentStack, describeStack } from './call-stack';
import { guiltyStacks } from './callers';
import { Stakeout } from './stakeout';

const SLICE_STEPS = 1_000_000;
/**
 * Once it can name a guilty caller for each finding, a replay goes on to look for others, and for the places in packages
 * that notes speak of, until this many steps have passed since the first witness.
 */
const THOROUGH_STEPS = 20_000_000;

/**
 * Gives each finding that has a trail its stack, by running the script again, unheard, as far as that takes. Leaves out
 * those that a comment on the stack suppresses. Yields the steps of each slice.
 */
export function* withStacks(runnable: Runnable, findings: Finding[]): Generator<number, Finding[]> {
  const suppressions = new Suppressions(runnable.sources);
  const wanted = findings.filter((finding) => finding.trail && !suppressions.silence(finding));
  if (wanted.length === 0) return findings;
  try {
    const replay = new StackReplay(runnable, wanted);
    yield* replay.run();
    const traced = findings.flatMap((finding) => replay.traced(finding, suppressions));
    // A finding that has moved to another's store has the same cause as that one.
    const told = new Set<string>();
    return traced.filter(({ trail, code }) => !trail || told.size < told.add(`${trail.site} ${code}`).size);
  } catch (error) {
    if (isOutOfHostRoom(error)) return findings;
    throw error;
  }
}

class StackReplay {
  private readonly session: Session;
  private readonly watched: TrackedMachine;
  private readonly stakeouts = new Map<Finding, Stakeout>();
  /** The times of what notes put down to library code, the next one last. */
  private readonly comingOrigins: number[];
  /** By time: where the code was, if that is a file that the user can open. */
  private readonly origins = new Map<number, StackFrame>();

  constructor(runnable: Runnable, findings: readonly Finding[]) {
    const { vm, heap } = (this.session = new Session(runnable, () => undefined));
    const { provenance } = heap.instruments;
    if (!provenance) throw new Error('A finding has a trail, though nothing was tracked.');
    this.watched = track(vm, provenance);
    for (const finding of findings)
      if (finding.trail) this.stakeouts.set(finding, new Stakeout(this.watched, finding.trail));
    this.comingOrigins = findings
      .flatMap(({ related }) => related.flatMap(({ origin }) => origin?.time ?? []))
      .sort((a, b) => b - a);
    // There can be thousands, so each is told of nothing before its first witness or after its last.
    const coming = [...this.stakeouts.values()].sort((a, b) => b.due - a.due);
    const begun = new Set<Stakeout>();
    provenance.listener = (site, slot, value): void => {
      this.noteOrigins();
      for (let next = coming.at(-1); next && next.due <= provenance.clock; next = coming.at(-1)) {
        begun.add(next);
        coming.pop();
      }
      let due = Math.min(this.comingOrigins.at(-1) ?? Infinity, coming.at(-1)?.due ?? Infinity);
      for (const stakeout of begun) {
        if (stakeout.due <= provenance.clock) stakeout.hear(site, slot, value);
        if (stakeout.due === Infinity) begun.delete(stakeout);
        due = Math.min(due, stakeout.due);
      }
      provenance.listenFrom(due);
      if (due === Infinity) heap.interrupted = true;
    };
    provenance.listenFrom(0);
  }

  *run(): Generator<number, void> {
    const { session } = this;
    const { vm } = session;
    const stakeouts = [...this.stakeouts.values()];
    const firstWitness = stakeouts.reduce((first, { due }) => Math.min(first, due), Infinity);
    const isWaiting = (): boolean =>
      this.comingOrigins.length > 0 || stakeouts.some(({ due }) => due < Infinity);
    let thoroughUntil = THOROUGH_STEPS;
    while (!session.finished && isWaiting()) {
      const start = vm.steps;
      while (!session.finished && vm.steps - start < SLICE_STEPS && isWaiting()) {
        if (session.pending) session.collect();
        else session.runScript(start + SLICE_STEPS - vm.steps);
      }
      yield vm.steps - start;
      if (this.watched.provenance.clock < firstWitness) thoroughUntil = vm.steps + THOROUGH_STEPS;
      if (vm.steps >= thoroughUntil && stakeouts.every(({ isSatisfied }) => isSatisfied)) return;
    }
  }

  /** Nothing if comments suppress every guilty call path. */
  traced(finding: Finding, suppressions: Suppressions): Finding[] {
    const { vm } = this.session;
    const { trail } = finding;
    const stakeout = this.stakeouts.get(finding);
    if (!trail || !stakeout) return [finding];
    const { site, sightings } = stakeout.verdict();
    const guilty = guiltyStacks(sightings, trail.isGrowth);
    const unsuppressed = guilty.filter(
      (stack) => !describeStack(vm, stack).some((frame) => suppressions.coverLine(frame, finding.code)),
    );
    const stacks = unsuppressed.map((stack) => describeStack(vm, stack));
    const notes = finding.related.map((note) => this.placed(note, note.origin));
    if (guilty.length === 0) {
      // The store was not seen, so only its own frame is known.
      const stack = trail.site < vm.program.length ? describeStack(vm, [trail.site]) : [];
      return [{ ...finding, related: notes, stack }];
    }
    if (stacks.length === 0) return [];

    const { file, line, column, endLine, endColumn } = finding;
    const former = { file, line, column, endLine, endColumn };
    const isMoved = site !== trail.site;
    const location = (isMoved && vm.program.locate(site)) || former;
    // The note on a store in a package would otherwise come twice.
    const [[store]] = stacks;
    const related = [
      ...notes.filter((note) => !store?.isPackage || !isSamePlace(note, store)),
      ...notesOnCalls(location, stacks),
    ];
    const copiedAt = isMoved ? [...trail.copiedAt, former] : trail.copiedAt;
    const calls = sightings
      .filter(({ stack }) => unsuppressed.includes(stack))
      .flatMap(({ handover }) => handover ?? []);
    const handovers = [...new Set(calls)].flatMap((call) => vm.program.locate(call) ?? []);
    const message = withCaller(
      vm,
      finding,
      site,
      sightings.find(({ stack }) => stack === unsuppressed[0])?.handover,
    );
    const traced = { message, related, handovers, stack: stacks[0], trail: { ...trail, site, copiedAt } };
    return [{ ...finding, ...location, ...traced }];
  }

  private noteOrigins(): void {
    const { vm, provenance } = this.watched;
    while ((this.comingOrigins.at(-1) ?? Infinity) <= provenance.clock) {
      const file = runningFile(vm);
      if (this.comingOrigins.pop() !== provenance.clock || !file || isBuiltIn(file)) continue;
      const [frame] = describeStack(vm, currentStack(vm).slice(0, 1));
      if (frame) this.origins.set(provenance.clock, frame);
    }
  }

  private placed(note: RelatedLocation, origin: LibraryOrigin | undefined): RelatedLocation {
    const frame = origin && this.origins.get(origin.time);
    if (!frame) return note;
    const { file, line, column, endLine, endColumn } = frame;
    return { file, line, column, endLine, endColumn, message: origin.message };
  }
}
