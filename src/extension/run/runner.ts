import { type CollectorName, messageOf, type OptionLayers } from '../../gc/execution/run';
import type { ModuleFetcher } from '../../modules/module-fetcher';
import type { WorkerConnection } from '../worker/connection';
import type { RunBatch } from './run-batch';
import type { CompareReport, PlacedScript, RunReport, RunService } from './run-service';
import { UnseenBatches } from './unseen-batches';

type WorkerOutcome<Report> =
  | ({ readonly kind: 'finished' } & Report)
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'crashed'; readonly reason: string };

export type RunOutcome = WorkerOutcome<RunReport>;

/** The wait between a run's end and starting a spare worker, which would otherwise slow the first picture. */
const SPARE_DELAY_MS = 500;

/** Gives each run a worker of its own, so its memory goes with it, and keeps the next one ready. */
export class Runner {
  private spare: WorkerConnection<RunService> | undefined;
  private spareTimer: ReturnType<typeof setTimeout> | undefined;
  private disposed = false;

  constructor(private readonly startWorker: () => WorkerConnection<RunService>) {
    this.prepareSpare();
  }

  /** Never rejects. No batch arrives once `signal` has been aborted. */
  run(
    script: PlacedScript,
    layers: OptionLayers,
    onBatch: (batch: RunBatch) => void,
    signal: AbortSignal,
    modules?: ModuleFetcher,
  ): Promise<RunOutcome> {
    return this.inWorker(signal, (worker) => {
      const batches = new UnseenBatches(onBatch);
      worker.listen({ batch: (batch) => void (signal.aborted || batches.take(batch)) });
      const attempt = (fetched: PlacedScript): Promise<RunReport> => {
        batches.restart();
        return worker.remote.run(fetched, layers);
      };
      return modules?.supply(script, layers, signal, attempt) ?? attempt(script);
    });
  }

  /** Like `run`, under each collector in turn. */
  compare(
    script: PlacedScript,
    layers: OptionLayers,
    onCollector: (collector: CollectorName) => void,
    signal: AbortSignal,
    modules?: ModuleFetcher,
  ): Promise<WorkerOutcome<CompareReport>> {
    return this.inWorker(signal, (worker) => {
      worker.listen({ comparing: (collector) => void (signal.aborted || onCollector(collector)) });
      const attempt = (fetched: PlacedScript): Promise<CompareReport> =>
        worker.remote.compare(fetched, layers);
      return modules?.supply(script, layers, signal, attempt) ?? attempt(script);
    });
  }

  dispose(): void {
    this.disposed = true;
    clearTimeout(this.spareTimer);
    this.spare?.terminate();
  }

  private async inWorker<Report extends object>(
    signal: AbortSignal,
    work: (worker: WorkerConnection<RunService>) => Promise<Report>,
  ): Promise<WorkerOutcome<Report>> {
    let worker: WorkerConnection<RunService> | undefined;
    const stop = (): void => worker?.terminate();
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      worker = this.takeWorker();
      const report = await work(worker);
      signal.throwIfAborted();
      return { kind: 'finished', ...report };
    } catch (error) {
      if (signal.aborted) return { kind: 'cancelled' };
      return { kind: 'crashed', reason: messageOf(error) };
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
      clearTimeout(this.spareTimer);
      if (!this.disposed) this.spareTimer = setTimeout(() => this.prepareSpare(), SPARE_DELAY_MS);
    }
  }

  private takeWorker(): WorkerConnection<RunService> {
    const worker = this.spare?.alive ? this.spare : this.startWorker();
    this.spare = undefined;
    clearTimeout(this.spareTimer);
    return worker;
  }

  private prepareSpare(): void {
    if (this.spare?.alive) return;
    this.spare = this.startWorker();
    // Whatever stops the warm-up will stop a real run too, and that one is reported.
    this.spare.remote.warmUp().catch(() => undefined);
  }
}
