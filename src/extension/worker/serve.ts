import { createBirpc } from 'birpc';
import type { Port } from './port';
import type { WorkerNotifications } from './protocol';

/** Answers the host's calls with the service's methods. */
export function serve(port: Port, create: (notify: WorkerNotifications) => object): void {
  const service = create({
    batch: (batch) => void host.batch.asEvent(batch),
    comparing: (collector) => void host.comparing.asEvent(collector),
  });
  const host = createBirpc<WorkerNotifications, object>(service, {
    post: (reply) => port.post(reply),
    on: (listener) => port.onMessage(listener),
    bind: 'functions',
    // A result that cannot be cloned then rejects its call, and does not kill the worker.
    onGeneralError: () => true,
  });
}
