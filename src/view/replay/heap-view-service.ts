import { buildPlayback } from '../../gc/execution/replay';
import type { OptionLayers, Script } from '../../gc/execution/run';
import { type Loaded, RecordedModules } from '../../modules/loaded';
import { factsOf } from '../collectors/collector-facts';
import { totalsOf } from '../collectors/totals';
import { warmUpLayout } from '../graph/elk-layout';
import { SceneBuilder } from '../graph/scene-builder';
import { graphHandlers, type QueryHandlers } from '../graph-handlers';
import { madeOnLine } from '../lines/made-on-line';
import { arenaExtent, buildMemoryFrame } from '../memory/memory-frame';
import type { HeapQueries, Query, Reply, Result, Setup } from '../protocol';
import type { ShownHeap, SourceTexts } from '../shown-heap';
import { Summariser } from '../summary/summariser';
import { CollectionSeeker } from './collection-seeker';
import { EarlierHeaps } from './earlier-heaps';
import { type ReplayedHeap, replayedHeap } from './replayed-heap';
import { readSetup } from './setup';
import { StoppedHeap, StopSeeker, type StopTarget } from './stop-seeker';

const WARM_UP: Script = { file: 'warm-up.heap', text: 'const a = [pair(1, 2)]; pair(); print(gc());' };

type ReplayHandlers = QueryHandlers<keyof HeapQueries, ReplayedHeap>;

/** Made anew for each run, so a handler may remember things about it. */
function createHandlers(scenes: SceneBuilder, summaries: Summariser): ReplayHandlers {
  return {
    ...graphHandlers(scenes, summaries),
    playback: ({ trace }, { around }) => ({
      ...buildPlayback(trace, around),
      totals: totalsOf(trace),
      ...(trace instanceof StoppedHeap && { changes: trace.changes, collectorNote: factsOf(trace).note() }),
    }),
    arena: ({ trace }, params) => arenaExtent(trace, params),
    memory: ({ trace }, params) => buildMemoryFrame(trace, params),
    madeOnLine: ({ graph }, line) => madeOnLine(graph, line),
  };
}

interface Run {
  readonly seeker: CollectionSeeker | StopSeeker;
  readonly sources: SourceTexts;
  readonly handlers: ReplayHandlers;
}

/** Answers the heap view's questions about any collection of a run, or a debugger's stop, by replaying the script up to it. */
export class HeapViewService {
  private source: { readonly modules: RecordedModules; readonly layers: OptionLayers } | undefined;
  /** Made by the first query or stop, which tells what sort of run it is. */
  private run: Run | undefined;
  /** Let go of before the replay moves, which tells work done in slices to stop. */
  private shown: { readonly index: number; readonly heap: ReplayedHeap } | undefined;

  /** Pays the start-up cost of the layout library and the engine before anybody waits for a picture. */
  async warmUp(): Promise<void> {
    await warmUpLayout();
    const rehearsal = new HeapViewService();
    rehearsal.open(WARM_UP, { overrides: { heapSize: 4096 } });
    await rehearsal.query({ name: 'graph', params: { collection: 0 } });
  }

  open(script: Script, layers: OptionLayers): void {
    this.run?.seeker.close();
    this.run = this.shown = undefined;
    this.source = { modules: new RecordedModules(script), layers };
  }

  /** Must come before any question about a time after the run loaded them. */
  addModules(loaded: Loaded): void {
    this.source?.modules.add(loaded);
  }

  async setup(): Promise<Setup> {
    if (!this.source) throw new Error('No script has been run.');
    return readSetup(this.source.modules.script, this.source.layers);
  }

  stopAt(index: number, target: StopTarget): void {
    const { seeker } = (this.run ??= this.start(true));
    this.shown = undefined;
    if (seeker instanceof StopSeeker) seeker.aim(index, target);
  }

  /** A query about another collection, or a new run, supersedes one that is still waiting for the replay. */
  async query<Name extends keyof HeapQueries>(query: Query<Name>): Promise<Reply<Result<Name>>> {
    const { seeker, sources, handlers } = (this.run ??= this.start(false));
    const index = query.params.collection;
    if (seeker instanceof CollectionSeeker && index !== this.shown?.index) this.shown = undefined;
    return seeker.visit(index, (trace) => {
      const heap = this.shown?.heap.trace === trace ? this.shown.heap : replayedHeap(trace, sources);
      this.shown = { index, heap };
      return handlers[query.name](heap, query.params);
    });
  }

  private start(isDebugging: boolean): Run {
    if (!this.source) throw new Error('No script has been run.');
    const { modules, layers } = this.source;
    const isOnShow = (heap: ShownHeap): boolean => heap === this.shown?.heap;
    // A debugger's stops can come in any order, so there is no heap before to compare with.
    const series = isDebugging ? undefined : new EarlierHeaps(modules.script, layers);
    return {
      seeker: isDebugging
        ? new StopSeeker(modules.script, layers)
        : new CollectionSeeker(modules.script, layers),
      sources: { script: modules.script.file, textOf: (file) => modules.textOf(file) },
      handlers: createHandlers(new SceneBuilder(isDebugging), new Summariser(isOnShow, series)),
    };
  }
}
