import { messageOf, type OptionLayers, type Script } from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import { shortName } from '../../modules/paths';
import { RunFiles } from '../../modules/run-files';
import type { AnyReply, HeapQueries, Query, RunState, Setup } from '../protocol';
import type { StopTarget } from '../replay/stop-seeker';
import type { ViewController } from './view-controller';
import type { ViewSource } from './view-source';

/** Answers queries by replaying one script at a time, wherever it runs. */
export interface ReplayService {
  open(script: Script, layers: OptionLayers): void;
  addModules(loaded: Loaded): void;
  setup(): Promise<Setup>;
  /** Turns the open script into a debugger's run, whose heap `index` is at `target`. */
  stopAt(index: number, target: StopTarget): void;
  query(query: Query<keyof HeapQueries>): Promise<AnyReply>;
}

/** What all the scripts shown in one view share. */
export interface ScriptContext {
  readonly controller: ViewController;
  readonly replay: ReplayService;
  readonly uriOfPath: (path: string) => string;
}

/** All that a replay needs to repeat a run. */
export interface ScriptLaunch {
  readonly uri: string;
  readonly script: Script;
  readonly layers: OptionLayers;
  /** The modules that the run has loaded so far. */
  readonly loaded: readonly Loaded[];
}

/**
 * A source whose heaps come from replaying a script. Making one takes over the replay service, so it must be shown at
 * once. When another source takes its place, news of it no longer reaches the page or the service.
 */
export abstract class ShownScript implements ViewSource, ScriptLaunch {
  readonly name: string;
  readonly uri: string;
  readonly script: Script;
  readonly layers: OptionLayers;
  readonly loaded: Loaded[] = [];
  readonly files: RunFiles;

  constructor(
    protected readonly context: ScriptContext,
    { uri, script, layers, loaded }: ScriptLaunch,
    public state: RunState,
  ) {
    this.name = shortName(script.file);
    this.uri = uri;
    this.script = script;
    this.layers = layers;
    this.files = new RunFiles(uri, script, context.uriOfPath);
    context.replay.open(script, layers);
    for (const each of loaded) this.load(each);
    // If this fails then so will the first query, whose error the page shows.
    context.replay.setup().then(
      (setup) => this.update({ setup }),
      () => undefined,
    );
  }

  abstract answer(query: Query): Promise<AnyReply>;

  addModules(loaded: Loaded): void {
    if (this.isOnShow) this.load(loaded);
  }

  /** `text` is what the editor now has for the script, or for a file that it loaded. */
  fileEdited(uri: string, text: string): void {
    this.files.compare(uri, text);
    const { isOutOfDate } = this.files;
    if (isOutOfDate !== (this.state.isOutOfDate ?? false)) this.update({ isOutOfDate });
  }

  /** Has the page select what the line allocated, as long as the lines are those that ran. */
  cursorMoved(file: string, line: number): void {
    if (!this.state.isOutOfDate) this.context.controller.send({ type: 'cursor', line: { file, line } });
  }

  protected get isOnShow(): boolean {
    return this.context.controller.source === this;
  }

  protected update(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
    if (this.isOnShow) this.context.controller.announce({ type: 'run', run: this.state });
  }

  protected async askReplay(query: Query<keyof HeapQueries>): Promise<AnyReply> {
    try {
      return await this.context.replay.query(query);
    } catch (error) {
      return { status: 'error', message: messageOf(error) };
    }
  }

  private load(loaded: Loaded): void {
    this.loaded.push(loaded);
    this.files.add(loaded.files);
    this.context.replay.addModules(loaded);
  }
}
