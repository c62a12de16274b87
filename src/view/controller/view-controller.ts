import type { StopEvent } from '../../dap/protocol';
import {
  type CollectionRecord,
  type Finding,
  messageOf,
  type OptionLayers,
  type RunResult,
  type Script,
} from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import { shortName } from '../../modules/paths';
import { RunFiles } from '../../modules/run-files';
import { listFindings, pageOfFindings } from '../summary/finding-list';
import { buildTimeline } from '../memory/timeline';
import type { StopTarget } from '../stop-seeker';
import { type DebugLaunch, type DebugView, DebugRun } from './debug-run';
import type {
  Cause,
  DebugState,
  EditorCommand,
  HeapQueries,
  HostMessage,
  ListedFinding,
  PageMessage,
  Position,
  Preferences,
  Query,
  QueryName,
  Reply,
  Result,
  RunState,
  Setup,
  ViewState,
} from '../protocol';
import { ShownComparison } from './shown-comparison';

/** The view service, wherever it runs. */
export interface HeapSource {
  open(script: Script, layers: OptionLayers): void;
  addModules(loaded: Loaded): void;
  setup(): Promise<Setup>;
  /** Turns the open script into a debugger's run, whose heap `index` is at `target`. */
  stopAt(index: number, target: StopTarget): void;
  query(query: Query<keyof HeapQueries>): Promise<Reply<Result<QueryName>>>;
}

export interface ViewHost {
  readonly heap: HeapSource;
  uriOfPath(path: string): string;
  post(message: HostMessage): void;
  execute(command: EditorCommand): void;
  /** Something that `save` returns has changed. */
  changed(): void;
}

interface ShownRun {
  readonly uri: string;
  readonly script: Script;
  readonly layers: OptionLayers;
  readonly loaded: Loaded[];
  run: RunState;
  records: CollectionRecord[];
  findings?: ListedFinding[];
}

/** Enough to show a run again after the window is reloaded. */
export interface SavedView {
  readonly session: ShownRun;
  readonly view: ViewState;
}

/** A note for the end of a line. */
export interface LineMarker {
  readonly uri: string;
  readonly line: number;
  readonly text: string;
}

const MAX_RECORDS_PER_REPLY = 2000;
const MAX_SAVED_RECORDS = 5000;
const MAX_SAVED_CHARACTERS = 1_000_000;

function initialView(preferences: Preferences): ViewState {
  return { position: { collection: 0, time: 0 }, playing: true, selection: { ids: [] }, preferences };
}

/** Owns the panel's state and answers its page. It knows nothing of VS Code, so tests run it as it is. */
export class ViewController implements DebugView {
  private session: ShownRun | undefined;
  /** Those of the run on show. */
  files: RunFiles | undefined;
  private debugRun: DebugRun | undefined;
  private comparison: ShownComparison | undefined;
  private view = initialView({ speed: 1 });

  constructor(private readonly surroundings: ViewHost) {}

  /** The script that the page's commands are about. */
  get commandUri(): string | undefined {
    return this.comparison?.state.isOpen ? this.comparison.uri : this.session?.uri;
  }

  /** Names the script that the page is showing. */
  get title(): string {
    const script = this.comparison?.state.isOpen ? this.comparison.script : this.session?.script;
    return script ? `Heap: ${shortName(script.file)}` : 'Heap';
  }

  get isDebugging(): boolean {
    return this.debugRun !== undefined;
  }

  /** For the line that started the collection on show, as long as the script's lines are those that ran. */
  get lineMarker(): LineMarker | undefined {
    const { session } = this;
    const record = session?.records[this.view.position.collection];
    if (!session || !record || session.run.isOutOfDate) return undefined;
    const when = record.reason === 'end' ? 'ran when the script ended' : 'started here';
    const { file, line } = record.location;
    return {
      uri: this.files?.uriOf(file) ?? session.uri,
      line,
      text: `← collection ${record.index + 1} ${when}`,
    };
  }

  /** `uri` is that of the script, or of a file that it loaded. */
  scriptEdited(text: string, uri = this.session?.uri): void {
    if (!this.session || !this.files || uri === undefined) return;
    this.files.compare(uri, text);
    const { isOutOfDate } = this.files;
    if (isOutOfDate !== (this.session.run.isOutOfDate ?? false)) this.updateRun({ isOutOfDate });
  }

  /** The comparison may be of another script than the run. */
  comparisonOf(uri: string): ShownComparison | undefined {
    return this.comparison?.files.at(uri) ? this.comparison : undefined;
  }

  beginComparison(uri: string, script: Script): ShownComparison {
    const announce = (): void => {
      if (this.comparison === comparison)
        this.surroundings.post({ type: 'comparison', comparison: comparison.state });
    };
    const comparison: ShownComparison = (this.comparison = new ShownComparison(
      uri,
      script,
      this.filesOf(uri, script),
      announce,
    ));
    announce();
    return comparison;
  }

  cursorMoved(line: number, file = this.session?.script.file): void {
    if (file === undefined || this.session?.run.isOutOfDate) return;
    this.surroundings.post({ type: 'cursor', line: { file, line } });
  }

  begin(uri: string, script: Script, layers: OptionLayers): void {
    this.debugRun = undefined;
    this.leaveComparison(uri, script);
    this.open(this.nextSession(uri, script, layers), this.nextView(uri));
  }

  showStop(debuggee: DebugLaunch, event: StopEvent, cause: Cause | undefined, moves: boolean): void {
    const { uri, script, layers } = debuggee;
    const isNew = this.debugRun?.debuggee !== debuggee;
    if (isNew || !this.debugRun || !this.session) {
      this.debugRun = new DebugRun(debuggee);
      this.view = this.nextView(uri);
      this.session = this.nextSession(uri, script, layers);
      this.openHeap(this.session);
    }
    for (const loaded of debuggee.loaded.slice(this.session.loaded.length)) this.learn(this.session, loaded);
    if (moves) this.leaveComparison(uri, script);
    const { stop, target } = this.debugRun.arrive(event, cause);
    if (target) this.surroundings.heap.stopAt(stop.index, target);
    const run = (this.session.run = { ...this.session.run, debug: { activity: 'paused', stop } });
    if (!target && (!moves || stop.kind !== 'collector')) return this.surroundings.post({ type: 'run', run });

    const position = { collection: stop.index, time: event.moment.time ?? 0 };
    const playing = stop.kind === 'collected';
    this.view = { ...this.view, position, playing };
    if (isNew) this.sync();
    else this.surroundings.post({ type: 'stop', run, position, playing });
    this.surroundings.changed();
  }

  debuggerIs(debuggee: DebugLaunch, activity: DebugState['activity']): void {
    const debug = this.session?.run.debug;
    if (debug && this.debugRun?.debuggee === debuggee) this.updateRun({ debug: { ...debug, activity } });
  }

  /** Selects an object and brings the inspector to the front. */
  inspect(id: number): void {
    const preferences = { ...this.view.preferences, detailsTab: 'Inspector', detailsOpen: true };
    this.view = { ...this.view, selection: { ids: [id] }, preferences };
    this.surroundings.post({ type: 'select', id });
  }

  addModules(loaded: Loaded): void {
    if (this.session && !this.debugRun) this.learn(this.session, loaded);
  }

  addCollections(records: readonly CollectionRecord[]): void {
    if (!this.session || this.debugRun || records.length === 0) return;
    for (const record of records) this.session.records.push(record);
    this.updateRun({});
  }

  finish(result: RunResult): void {
    if (!this.session || this.debugRun) return;
    this.session.records = [...result.collections];
    this.session.findings = listFindings(result.findings);
    this.session.run = { ...this.session.run, findingCount: result.findings.length };
    const error = result.findings.find((finding) => finding.severity === 'error');
    if (!result.failed || !error) return this.updateRun({ status: result.failed ? 'failed' : 'finished' });
    const { message, file, line, column, endLine, endColumn } = error;
    this.updateRun({
      status: 'failed',
      problem: { message, location: { file, line, column, endLine, endColumn } },
    });
    // The verifier stops a run at the collection that did the damage.
    const last = result.totals.collections - 1;
    if (error.code !== 'heap-corruption' || !result.collections[last]) return;
    if (last <= this.view.position.collection) return;
    this.view = { ...this.view, position: { collection: last, time: 0 } };
    this.sync();
  }

  /** Goes to the finding's collection and highlights its objects. False if the run on show cannot have made it. */
  showFinding({ file, evidence }: Finding): boolean {
    const { session } = this;
    if (!evidence || !this.files?.named(file) || !session?.records[evidence.collection]) return false;
    this.comparison?.setOpen(false);
    this.view = {
      position: { collection: evidence.collection, time: 0 },
      playing: false,
      selection: { ids: evidence.ids, pathIds: evidence.pathIds },
      preferences: { ...this.view.preferences, detailsTab: 'Summary', detailsOpen: true },
    };
    this.sync();
    this.surroundings.changed();
    return true;
  }

  cancelled(): void {
    if (!this.debugRun) this.updateRun({ status: 'cancelled' });
  }

  crashed(message: string): void {
    if (!this.debugRun) this.updateRun({ status: 'crashed', problem: { message } });
  }

  /** Nothing for the debugger's run, or one too big to be worth storing: after a reload the page offers to run again. */
  save(): SavedView | undefined {
    const { session, view } = this;
    if (!session || this.debugRun || session.records.length > MAX_SAVED_RECORDS) return undefined;
    const characters = this.files?.all.reduce((sum, { text }) => sum + text.length, 0) ?? 0;
    return characters > MAX_SAVED_CHARACTERS ? undefined : { session, view };
  }

  restore({ session, view }: SavedView): void {
    if (this.session) return;
    const status = session.run.status === 'running' ? 'cancelled' : session.run.status;
    this.open({ ...session, run: { ...session.run, status } }, { ...view, playing: false });
  }

  receive(message: PageMessage): void {
    switch (message.type) {
      case 'ready':
        return this.sync();
      case 'request':
        return void this.answer(message.run, message.query)
          .catch((error: unknown): Reply<never> => {
            return { status: 'error', message: messageOf(error) };
          })
          .then((reply) => this.surroundings.post({ type: 'reply', id: message.id, reply }));
      case 'view':
        if (!this.isOnShow(message.run, message.view.position)) return;
        this.view = message.view;
        return this.surroundings.changed();
      case 'seek':
        if (this.isOnShow(message.run, message.position)) this.debugRun?.debuggee.seek(message.position.time);
        return;
      case 'showComparison':
        return this.comparison?.setOpen(message.isOpen);
      case 'command':
        return this.surroundings.execute(message.command);
    }
  }

  private async answer(run: number, query: Query): Promise<Reply<Result<QueryName>>> {
    if (run !== this.session?.run.id) return { status: 'superseded' };
    const { records } = this.session;
    switch (query.name) {
      case 'findings':
        return { status: 'ok', value: pageOfFindings(this.session.findings ?? [], query.params.from) };
      case 'timeline':
        return { status: 'ok', value: buildTimeline(records, query.params.buckets) };
      case 'collections': {
        const { from, count } = query.params;
        return { status: 'ok', value: records.slice(from, from + Math.min(count, MAX_RECORDS_PER_REPLY)) };
      }
      default:
        // A replay towards a collection that never came would run for as long as the script does.
        if (!this.debugRun && !records[query.params.collection]) {
          throw new RangeError(`This run has no collection ${query.params.collection + 1}.`);
        }
        return this.surroundings.heap.query(query);
    }
  }

  /** False for a message that the page sent before it heard of a newer run or stop. */
  private isOnShow(run: number, { collection }: Position): boolean {
    const shown = this.session?.run;
    return run === shown?.id && (!shown.debug || shown.debug.stop.index === collection);
  }

  private nextSession(uri: string, script: Script, layers: OptionLayers): ShownRun {
    const id = (this.session?.run.id ?? 0) + 1;
    // The last run's stands in until this one's is known, so that the picker keeps the keyboard's focus.
    const last = uri === this.session?.uri ? this.session.run.setup : undefined;
    const setup = last && {
      ...last,
      collector: layers.overrides?.collector ?? last.own,
      idleFault: undefined,
    };
    const run: RunState = { id, file: script.file, status: 'running', setup, collectionCount: 0 };
    return { uri, script, layers, loaded: [], run, records: [] };
  }

  private nextView(uri: string): ViewState {
    const { preferences } = this.view;
    if (uri === this.session?.uri) return initialView(preferences);
    return initialView({
      ...preferences,
      graphViewport: undefined,
      graphFitted: undefined,
      memoryZoom: undefined,
    });
  }

  private open(session: ShownRun, view: ViewState): void {
    this.session = session;
    this.view = view;
    this.openHeap(session);
    this.sync();
    this.surroundings.changed();
  }

  private openHeap(session: ShownRun): void {
    const { heap } = this.surroundings;
    heap.open(session.script, session.layers);
    this.files = this.filesOf(session.uri, session.script);
    for (const loaded of session.loaded.splice(0)) this.learn(session, loaded);
    // Whatever goes wrong here goes wrong again for the first query, whose error the page shows.
    heap.setup().then(
      (setup) => this.session === session && this.updateRun({ setup }),
      () => undefined,
    );
  }

  private filesOf(uri: string, script: Script): RunFiles {
    return new RunFiles(uri, script, (path) => this.surroundings.uriOfPath(path));
  }

  private learn(session: ShownRun, loaded: Loaded): void {
    session.loaded.push(loaded);
    this.files?.add(loaded.files);
    this.surroundings.heap.addModules(loaded);
  }

  /** Its figures are kept for as long as the runs are of the same text. */
  private leaveComparison(uri: string, { text }: Script): void {
    const { comparison } = this;
    if (!comparison) return;
    if (comparison.uri === uri && comparison.script.text === text && !comparison.files.isOutOfDate)
      return comparison.setOpen(false);
    this.comparison = undefined;
    this.surroundings.post({ type: 'comparison' });
  }

  private sync(): void {
    const { session, view, comparison } = this;
    this.surroundings.post({ type: 'sync', run: session?.run, view, comparison: comparison?.state });
  }

  private updateRun(change: Partial<RunState>): void {
    const { session } = this;
    if (!session) return;
    session.run = { ...session.run, ...change, collectionCount: session.records.length };
    this.surroundings.post({ type: 'run', run: session.run });
    this.surroundings.changed();
  }
}
