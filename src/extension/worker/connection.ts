import { type BirpcReturn, createBirpc } from 'birpc';
import type { WorkerPort } from './port';
import type { WorkerNotifications } from './protocol';

/** Rejects the calls that a worker never answered because it was terminated or died. */
export class WorkerStoppedError extends Error {
  constructor(
    message: string,
    readonly died: boolean,
  ) {
    super(message);
  }
}

/** The host's handle on one service in one worker. */
export class WorkerConnection<Service extends object> {
  /** The service's methods, each returning a promise. What one throws comes back as a rejection. */
  readonly remote: BirpcReturn<Service, Partial<WorkerNotifications>>;
  private readonly notifications: Partial<WorkerNotifications> = {};
  private readonly deathListeners: ((reason: string) => void)[] = [];
  private stoppedBy: WorkerStoppedError | undefined;

  constructor(private readonly port: WorkerPort) {
    this.remote = createBirpc<Service, Partial<WorkerNotifications>>(this.notifications, {
      post: (message) => {
        if (this.stoppedBy) throw this.stoppedBy;
        port.post(message);
      },
      on: (listener) => port.onMessage((message) => this.alive && listener(message)),
      timeout: -1,
    });
    port.onDeath((reason) => {
      if (!this.alive) return;
      this.stop(new WorkerStoppedError(reason, true));
      for (const listener of this.deathListeners) listener(reason);
    });
  }

  get alive(): boolean {
    return this.stoppedBy === undefined;
  }

  listen(notifications: Partial<WorkerNotifications>): void {
    Object.assign(this.notifications, notifications);
  }

  /** The listener is called at most once, and not when the host terminates the worker. */
  onDeath(listener: (reason: string) => void): void {
    this.deathListeners.push(listener);
  }

  /** Stops the worker even in the middle of a call. */
  terminate(): void {
    if (this.alive) this.stop(new WorkerStoppedError('The worker was stopped.', false));
  }

  private stop(error: WorkerStoppedError): void {
    this.stoppedBy = error;
    this.remote.$rejectPendingCalls(({ reject }) => reject(error));
    this.port.terminate();
  }
}
