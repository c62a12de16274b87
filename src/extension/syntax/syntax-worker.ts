import type { RunService } from '../run/run-service';
import type { WorkerConnection } from '../worker/connection';

/** A worker that only reads scripts, so no run can hold it up. It starts on first use, and again if it dies. */
export class SyntaxWorker {
  private worker: WorkerConnection<RunService> | undefined;

  constructor(private readonly startWorker: () => WorkerConnection<RunService>) {}

  get remote(): Pick<WorkerConnection<RunService>['remote'], 'checkSyntax' | 'suppressions'> {
    if (!this.worker?.alive) this.worker = this.startWorker();
    return this.worker.remote;
  }

  dispose(): void {
    this.worker?.terminate();
  }
}
