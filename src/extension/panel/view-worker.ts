import type { OptionLayers, Script } from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import type { ReplayService } from '../../view/controller/shown-script';
import type { AnyReply, HeapQueries, Query, Setup } from '../../view/protocol';
import type { HeapViewService } from '../../view/replay/heap-view-service';
import type { StopTarget } from '../../view/replay/stop-seeker';
import type { WorkerConnection } from '../worker/connection';
import { startWorker } from '../worker/start-worker';

/** Keeps a view service warm in a worker, and starts another when that one has died. */
export class ViewWorker implements ReplayService {
  private worker: WorkerConnection<HeapViewService>;
  private opened: { readonly script: Script; readonly layers: OptionLayers } | undefined;
  private loaded: Loaded[] = [];
  private stop: readonly [index: number, target: StopTarget] | undefined;

  constructor(private readonly connect = () => startWorker<HeapViewService>('view')) {
    this.worker = this.start();
  }

  open(script: Script, layers: OptionLayers): void {
    this.opened = { script, layers };
    this.loaded = [];
    this.stop = undefined;
    if (!this.worker.alive) this.worker = this.start();
    this.worker.remote.open(script, layers).catch(leaveToNextQuery);
  }

  addModules(loaded: Loaded): void {
    this.loaded.push(loaded);
    this.worker.remote.addModules(loaded).catch(leaveToNextQuery);
  }

  setup(): Promise<Setup> {
    return this.worker.remote.setup();
  }

  stopAt(index: number, target: StopTarget): void {
    this.stop = [index, target];
    this.worker.remote.stopAt(index, target).catch(leaveToNextQuery);
  }

  query(query: Query<keyof HeapQueries>): Promise<AnyReply> {
    const { opened, loaded, stop } = this;
    if (!this.worker.alive && opened) {
      this.open(opened.script, opened.layers);
      for (const each of loaded) this.addModules(each);
      if (stop) this.stopAt(...stop);
    }
    return this.worker.remote.query(query);
  }

  dispose(): void {
    this.opened = undefined;
    this.worker.terminate();
  }

  private start(): WorkerConnection<HeapViewService> {
    const worker = this.connect();
    worker.remote.warmUp().catch(leaveToNextQuery);
    return worker;
  }
}

/** A failure here will be repeated by the next query, whose error the page shows. */
function leaveToNextQuery(): void {}
