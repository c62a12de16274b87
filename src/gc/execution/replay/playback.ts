import { NO_NODE } from '../../../graph';
import type { CollectorEvent } from './event-log';
import { type Action, ActionNarrator } from './narration/actions';
import type { CountChange, EventCounts, ObjectEvent } from './narration/actions';
import { tellPhase, tellStart } from './narration/pause';
import { shortName } from './narration/phrases';
import type { EventTime, StepPhase, Playback, Step } from './step';
import type { TracedCollection } from './traced-collection';
import { WaitingList } from './waiting-list';

/** Up to this many objects, each has steps of its own. */
const MAX_UNBATCHED_OBJECTS = 250;
/** In a bigger heap each phase opens with a few single steps, to show the pattern, and goes on in batches. */
const SINGLE_STEPS_PER_PHASE = 6;
const BATCHES_PER_PHASE = 40;
const WORKLIST_SHOWN = 12;
/** How many events on either side of the debugger's place have single steps, at the least. */
const FOCUS_WIDTH = 200;

const playbacks = new WeakMap<TracedCollection, { focus: EventTime; playback: Playback }>();

/** Near `around`, each object has a step of its own however big the heap is. */
export function buildPlayback(collection: TracedCollection, around: EventTime = -Infinity): Playback {
  const batched = collection.objectCount > MAX_UNBATCHED_OBJECTS;
  const focus = batched ? Math.round(around / FOCUS_WIDTH) * FOCUS_WIDTH : -Infinity;
  const known = playbacks.get(collection);
  if (known?.focus === focus) return known.playback;
  const builder = new StepBuilder(collection, batched, focus);
  collection.forEachEvent((event, time) => builder.add(event, time));
  const playback = {
    record: collection.record,
    collector: collection.collector,
    steps: builder.steps,
    batched,
  };
  playbacks.set(collection, { focus, playback });
  return playback;
}

/** Groups the collector's events into steps. A step stays open until an event begins the next. */
class StepBuilder {
  readonly steps: Step[] = [];
  private readonly batchSize: number;
  private readonly narrator: ActionNarrator;
  private readonly worklist: WaitingList;
  private phase: StepPhase = 'before';
  private time: EventTime = 0;
  private stepsInPhase = 0;
  private readonly total: EventCounts = { reached: 0, scanned: 0, kept: 0, freed: 0 };

  // The open step.
  private action: Action | undefined;
  private actionCount = 0;
  private joined: number[] = [];
  private counted: CountChange[] = [];
  private totalBefore = { ...this.total };

  constructor(
    private readonly collection: TracedCollection,
    batched: boolean,
    private readonly focus: EventTime,
  ) {
    this.batchSize = batched ? Math.ceil(collection.objectCount / BATCHES_PER_PHASE) : 1;
    this.narrator = new ActionNarrator(collection);
    this.worklist = new WaitingList(collection);
    this.push(tellStart(collection));
  }

  add(event: CollectorEvent, time: EventTime): void {
    if (event.type === 'phase') return this.enter(event.phase, time);
    if (event.type !== 'release' && !this.collection.isPart(event.node)) this.apply(event);
    this.worklist.apply(event);
    this.time = time;
  }

  private enter(phase: Exclude<StepPhase, 'before'>, time: EventTime): void {
    this.close();
    this.phase = phase;
    this.time = time;
    this.stepsInPhase = 0;
    this.push(tellPhase(this.collection, phase));
  }

  private apply(event: ObjectEvent): void {
    const { collection, total } = this;
    const { type, node } = event;
    // To reach an object is to copy it, so that move needs no sentence of its own.
    if (type !== 'move' || this.phase !== 'copy') this.place(event);
    if (collection.graph.role(node) !== 'object') return;
    if (type === 'reach') total.reached++;
    else if (type === 'scan') total.scanned++;
    else if (type === 'keep') total.kept++;
    else if (type === 'free') total.freed++;
  }

  /** What is done through an object's fields belongs to the action on that object, if that is still open. */
  private place(event: ObjectEvent): void {
    const { collection, action } = this;
    const { method } = collection.collector;
    // Under recursion each object that is reached gets a call, which is an action in itself.
    const isThroughField = event.type === 'count' || (event.type === 'reach' && method !== 'recursion');
    if (!isThroughField) return this.begin({ event });
    const holder =
      method === 'counting' ? collection.graph.owner(event.from) : collection.discovery(event.node).holder;
    if (holder === NO_NODE || holder !== subjectOf(action)) this.begin({ event, holder });
    if (event.type === 'reach') this.joined.push(event.node);
    else this.counted.push(event);
  }

  private begin(action: Action): void {
    const leavesRoots = this.action?.holder === NO_NODE && action.holder !== NO_NODE;
    if (this.actionCount >= this.actionsPerStep() || (leavesRoots && this.total.scanned === 0)) this.close();
    this.action = action;
    this.actionCount++;
  }

  private actionsPerStep(): number {
    // Giving up a semispace is one act, however much is in it.
    if (this.phase === 'flip') return Infinity;
    const isInFocus = Math.abs(this.time - this.focus) <= 1.5 * FOCUS_WIDTH;
    return this.stepsInPhase < SINGLE_STEPS_PER_PHASE || isInFocus ? 1 : this.batchSize;
  }

  private close(): void {
    const { action, narrator, joined, counted, total, totalBefore, actionCount: actions } = this;
    if (!action) return;
    const waiting = this.worklist.size;
    if (actions === 1) {
      this.push(narrator.tell({ ...action, joined, counted, waiting }), subjectOf(action));
    } else if (joined.length === actions && action.holder === NO_NODE) {
      this.push(narrator.tellRoots(joined));
    } else {
      const [reached, scanned, kept, freed] = (['reached', 'scanned', 'kept', 'freed'] as const).map(
        (key) => total[key] - totalBefore[key],
      );
      this.push(narrator.tellMany({ phase: this.phase, actions, reached, scanned, kept, freed, waiting }));
    }
    this.stepsInPhase++;
    this.action = undefined;
    this.actionCount = 0;
    this.joined = [];
    this.counted = [];
    this.totalBefore = { ...total };
  }

  private push(sentence: string, subject?: number): void {
    const { graph } = this.collection;
    this.steps.push({
      time: this.time,
      phase: this.phase,
      sentence,
      subject: subject === undefined ? undefined : graph.id(subject),
      worklist: this.worklist
        .head(WORKLIST_SHOWN)
        .map((node) => ({ id: graph.id(node), name: shortName(this.collection, node) })),
      worklistSize: this.worklist.size,
      scanned: this.total.scanned,
      freed: this.total.freed,
    });
  }
}

function subjectOf(action: Action | undefined): number | undefined {
  return action?.holder === undefined || action.holder === NO_NODE ? action?.event.node : action.holder;
}
