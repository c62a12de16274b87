import { NO_NODE } from '../../analysis/heap-graph';
import type { CollectorEvent } from '../recording';
import { Sentences } from './sentences';
import type { EventTime, Phase, Playback, Step } from './step';
import type { TracedCollection } from './traced-collection';

/** Up to this many objects, each has steps of its own. */
const MAX_UNBATCHED_OBJECTS = 250;
/** In a bigger heap each phase opens with a few single steps, to show the pattern, and goes on in batches. */
const SINGLE_STEPS_PER_PHASE = 6;
const BATCHES_PER_PHASE = 40;
const WORKLIST_SHOWN = 12;
/** How many events on either side of the debugger's place have single steps, at the least. */
const FOCUS_WIDTH = 200;

/** What the collector does to one object, or from one root. Events for parts join the action under way. */
interface Action {
  readonly kind: 'root' | 'mark' | 'rest' | 'keep' | 'free';
  readonly node: number;
}

const playbacks = new WeakMap<TracedCollection, { focus: EventTime; playback: Playback }>();

/** Near `around`, each object has a step of its own however big the heap is. */
export function buildPlayback(collection: TracedCollection, around: EventTime = -Infinity): Playback {
  const batched = collection.objectCount > MAX_UNBATCHED_OBJECTS;
  const focus = batched ? Math.round(around / FOCUS_WIDTH) * FOCUS_WIDTH : -Infinity;
  const known = playbacks.get(collection);
  if (known?.focus === focus) return known.playback;
  const builder = new StepBuilder(collection, batched, focus);
  collection.forEachEvent((event, time) => builder.add(event, time));
  const playback = { record: collection.record, steps: builder.steps, batched };
  playbacks.set(collection, { focus, playback });
  return playback;
}

/** Groups the collector's events into steps. A step stays open until an event begins the next. */
class StepBuilder {
  readonly steps: Step[] = [];
  private readonly sentences: Sentences;
  private readonly batchSize: number;
  private readonly worklist: number[] = [];
  private phase: Phase = 'before';
  private time: EventTime = 0;
  private stepsInPhase = 0;
  private readonly total = { marked: 0, kept: 0, freed: 0 };

  // The open step.
  private action: Action | undefined;
  private actionCount = 0;
  private reached: number[] = [];
  private totalBefore = { ...this.total };

  constructor(
    private readonly collection: TracedCollection,
    batched: boolean,
    private readonly focus: EventTime,
  ) {
    this.batchSize = batched ? Math.ceil(collection.objectCount / BATCHES_PER_PHASE) : 1;
    this.sentences = new Sentences(collection);
    this.push(this.sentences.before());
  }

  add(event: CollectorEvent, time: EventTime): void {
    if (event.type === 'phase') return this.enter(event.phase, time);
    if (event.type !== 'release' && !this.collection.isPart(event.node)) this.apply(event.type, event.node);
    this.time = time;
  }

  private enter(phase: Exclude<Phase, 'before'>, time: EventTime): void {
    this.close();
    this.phase = phase;
    this.time = time;
    this.stepsInPhase = 0;
    const { sentences } = this;
    this.push(
      { mark: sentences.markStarts(), sweep: sentences.sweepStarts(), done: sentences.done() }[phase],
    );
  }

  private apply(type: 'reach' | 'mark' | 'keep' | 'free', node: number): void {
    if (type === 'reach') return this.reach(node);
    this.begin({ kind: type, node });
    if (type === 'mark' && this.worklist[this.worklist.length - 1] === node) {
      this.worklist.pop();
    } else if (type === 'mark') {
      const place = this.worklist.lastIndexOf(node);
      if (place >= 0) this.worklist.splice(place, 1);
    }
    if (this.collection.heap.role(node) !== 'object') return;
    if (type === 'mark') this.total.marked++;
    else if (type === 'keep') this.total.kept++;
    else this.total.freed++;
  }

  private reach(node: number): void {
    const { holder } = this.collection.discovery(node);
    if (holder === NO_NODE) this.begin({ kind: 'root', node });
    else if (holder !== this.action?.node) this.begin({ kind: 'rest', node: holder });
    this.worklist.push(node);
    this.reached.push(node);
  }

  private begin(action: Action): void {
    const leavesRoots = this.action?.kind === 'root' && action.kind !== 'root';
    if (this.actionCount >= this.actionsPerStep() || (leavesRoots && this.total.marked === 0)) this.close();
    this.action = action;
    this.actionCount++;
  }

  private actionsPerStep(): number {
    const isInFocus = Math.abs(this.time - this.focus) <= 1.5 * FOCUS_WIDTH;
    return this.stepsInPhase < SINGLE_STEPS_PER_PHASE || isInFocus ? 1 : this.batchSize;
  }

  private close(): void {
    const { action } = this;
    if (!action) return;
    if (this.actionCount === 1) this.push(this.describe(action), action.node);
    else this.push(this.describeBatch());
    this.stepsInPhase++;
    this.action = undefined;
    this.actionCount = 0;
    this.reached = [];
    this.totalBefore = { ...this.total };
  }

  private describe({ kind, node }: Action): string {
    switch (kind) {
      case 'root':
        return this.sentences.rootsScanned(this.reached);
      case 'mark':
        return this.sentences.marked(node, this.reached);
      case 'rest':
        return this.sentences.scannedRest(node, this.reached);
      case 'keep':
        return this.sentences.kept(node);
      case 'free':
        return this.sentences.freed(node);
    }
  }

  private describeBatch(): string {
    const { total, totalBefore, sentences } = this;
    if (this.phase === 'sweep') {
      return sentences.sweptMany(total.kept - totalBefore.kept, total.freed - totalBefore.freed);
    }
    if (this.reached.length === this.actionCount && this.action?.kind === 'root') {
      return sentences.rootsScanned(this.reached);
    }
    return sentences.markedMany(total.marked - totalBefore.marked, this.worklist.length);
  }

  private push(sentence: string, subject?: number): void {
    const { heap } = this.collection;
    const top = this.worklist.slice(-WORKLIST_SHOWN).reverse();
    this.steps.push({
      time: this.time,
      phase: this.phase,
      sentence,
      subject: subject === undefined ? undefined : heap.id(subject),
      worklist: top.map((node) => ({ id: heap.id(node), name: this.sentences.name(node) })),
      worklistSize: this.worklist.length,
      marked: this.total.marked,
      freed: this.total.freed,
    });
  }
}
