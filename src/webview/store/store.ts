import { batch, computed, effect, signal } from '@preact/signals';
import type {
  ComparisonState,
  EditorCommand,
  HostMessage,
  Line,
  StepPhase,
  Position,
  Preferences,
  Selection,
  SourceState,
  Step,
  ViewState,
} from '../../view/protocol';
import { vocabularyOf } from '../vocabulary';
import type { HostConnection } from './host-connection';
import { Resource, type ResourceContext } from './resource';

export const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 4, 8];

/** All that the views share: one source, one playback position and one selection. The host keeps a copy. */
export class Store implements ResourceContext {
  readonly epoch = signal(0);
  readonly pending = signal(0);
  readonly failure = signal<string>();

  readonly source = signal<SourceState>();
  readonly comparison = signal<ComparisonState>();
  readonly position = signal<Position>({ collection: 0, time: 0 });
  readonly playing = signal(false);
  readonly selection = signal<Selection>({ ids: [] });
  /** The editor's line, for as long as the selection follows it. */
  readonly cursorLine = signal<Line>();
  readonly preferences = signal<Preferences>({ speed: 1 });

  /** Undefined for a bare graph, so whatever is about a script or a collector is left out for one. */
  readonly run = computed(() => (this.source.value?.kind === 'run' ? this.source.value : undefined));
  readonly isBareGraph = computed(() => this.source.value?.kind === 'graph');
  /** The debugger's last stop, if the run on show is the debugger's. */
  readonly stop = computed(() => this.run.value?.debug?.stop);
  readonly isBetweenStatements = computed(() => this.stop.value?.kind === 'script');
  readonly around = computed(() => this.stop.value?.around);

  readonly collectionCount = computed(() => this.run.value?.collectionCount ?? 0);
  /** The collection on show, or the one heap of a stop or a bare graph. Undefined until there is one. */
  readonly collection = computed(() => {
    const { collection } = this.position.value;
    const hasOneHeap = this.stop.value !== undefined || this.isBareGraph.value;
    return hasOneHeap || collection < this.collectionCount.value ? collection : undefined;
  });
  readonly hasNextCollection = computed(
    () => this.position.value.collection + 1 < this.collectionCount.value,
  );

  readonly playback: Resource<'playback'>;
  /** Undefined while the collection is being replayed, but not while only its batches are being redrawn. */
  readonly shownPlayback = computed(() => {
    const answer = this.playback.latest.value;
    return answer?.params.collection === this.collection.value ? answer?.value : undefined;
  });
  /** These two stay as they were while the next collection is being replayed. */
  readonly collector = computed(() => this.playback.latest.value?.value.collector);
  readonly vocabulary = computed(() =>
    vocabularyOf(this.collector.value, this.playback.latest.value?.value.record.kind),
  );
  readonly steps = computed(() => this.shownPlayback.value?.steps ?? []);
  /** The last step that the position has passed. */
  readonly stepIndex = computed(() => {
    const { time } = this.position.value;
    return this.steps.value.findLastIndex((step) => step.time <= time);
  });
  readonly step = computed((): Step | undefined => this.steps.value[this.stepIndex.value]);
  readonly phase = computed((): StepPhase => this.step.value?.phase ?? 'before');
  readonly isAtLastStep = computed(
    () => this.step.value !== undefined && this.step.value === this.steps.value.at(-1),
  );
  readonly isAtEnd = computed(() => this.isAtLastStep.value && !this.hasNextCollection.value);
  /** Whether more collections may come to be played. */
  readonly mayGrow = computed(
    () => this.run.value?.status === 'running' && !this.run.value.hasEnded && !this.stop.value,
  );

  constructor(readonly host: HostConnection) {
    this.playback = new Resource<'playback'>(this, () => {
      const [collection, around] = [this.collection.value, this.around.value];
      if (collection === undefined || this.isBareGraph.value) return undefined;
      return { name: 'playback', params: { collection, around } };
    });
    effect(() => {
      const view: ViewState = {
        position: this.position.value,
        playing: this.playing.value,
        selection: this.selection.value,
        preferences: this.preferences.value,
      };
      const source = this.source.peek();
      if (source) host.send({ type: 'view', source: source.id, view });
    });
  }

  receive(message: Exclude<HostMessage, { type: 'reply' }>): void {
    batch(() => {
      if (message.type === 'cursor') return void (this.cursorLine.value = message.line);
      if (message.type === 'select') return this.select([message.id]);
      if (message.type === 'comparison' || message.type === 'sync')
        this.comparison.value = message.comparison;
      if (message.type === 'comparison') {
        if (message.comparison?.isOpen) this.playing.value = false;
        return;
      }
      this.source.value = message.type === 'sync' ? message.source : message.run;
      if (this.run.value?.isOutOfDate) this.cursorLine.value = undefined;
      if (message.type === 'stop') {
        this.position.value = message.position;
        this.playing.value = message.playing;
        this.failure.value = undefined;
      }
      if (message.type !== 'sync') return;
      this.position.value = message.view.position;
      this.playing.value = message.view.playing;
      this.selection.value = message.view.selection;
      this.cursorLine.value = message.view.selection.madeOn;
      this.preferences.value = message.view.preferences;
      this.reload();
    });
  }

  /** Asks every query again. */
  reload(): void {
    batch(() => {
      this.failure.value = undefined;
      this.epoch.value++;
    });
  }

  execute(command: EditorCommand): void {
    this.host.send({ type: 'command', command });
  }

  showComparison(isOpen: boolean): void {
    this.host.send({ type: 'showComparison', isOpen });
  }

  select(ids: readonly number[]): void {
    batch(() => {
      this.cursorLine.value = undefined;
      this.selection.value = { ids };
      if (ids.length === 0) return;
      this.prefer(ids.length === 1 ? { detailsOpen: true, detailsTab: 'Inspector' } : { detailsOpen: true });
    });
  }

  /** Selects without bringing another view to the front. */
  highlight(selection: Selection): void {
    batch(() => {
      this.cursorLine.value = undefined;
      this.selection.value = selection;
    });
  }

  prefer(change: Partial<Preferences>): void {
    this.preferences.value = { ...this.preferences.value, ...change };
  }

  changeSpeed(by: 1 | -1): void {
    const { speed } = this.preferences.value;
    this.prefer({ speed: SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed });
  }

  /** At the very end, playing starts over. */
  togglePlaying(): void {
    batch(() => {
      const isOver = this.isAtEnd.value && !this.mayGrow.value;
      if (isOver && !this.playing.value) {
        if (this.stop.value) this.moveToStep(0);
        else this.goToCollection(0);
      }
      this.playing.value = !this.playing.value;
    });
  }

  /** One step on, into the next collection if this one is over. */
  advance(): void {
    if (this.isAtLastStep.value) this.goToCollection(this.position.value.collection + 1);
    else this.moveToStep(this.stepIndex.value + 1);
  }

  stepForward(): void {
    this.playing.value = false;
    this.advance();
  }

  stepBack(): void {
    this.playing.value = false;
    if (this.stepIndex.value !== 0) return this.moveToStep(this.stepIndex.value - 1);
    this.goToCollection(this.position.value.collection - 1, Number.MAX_SAFE_INTEGER);
  }

  nextPhase(): void {
    if (this.isAtLastStep.value) return this.stepForward();
    const [now, phase] = [this.stepIndex.value, this.phase.value];
    this.goToStep(this.steps.value.findIndex((step, index) => index > now && step.phase !== phase));
  }

  goToStep(index: number): void {
    this.playing.value = false;
    this.moveToStep(index);
  }

  /** Does not pause playback. */
  goToCollection(collection: number, time = 0): void {
    if (collection < 0 || collection >= this.collectionCount.value) return;
    batch(() => {
      if (collection !== this.position.value.collection) this.failure.value = undefined;
      this.position.value = { collection, time };
    });
  }

  private moveToStep(index: number): void {
    const step: Step | undefined = this.steps.value[index];
    if (!step) return;
    const position = (this.position.value = { ...this.position.value, time: step.time });
    const run = this.run.value;
    if (run?.debug?.stop.kind === 'collector') this.host.send({ type: 'seek', source: run.id, position });
  }
}
