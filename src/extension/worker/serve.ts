import { createBirpc } from 'birpc';
import type { Port } from './port';
import { isGreeting, type ServiceName, type WorkerNotifications } from './protocol';

export type ServiceFactories = Record<ServiceName, (notify: WorkerNotifications) => object>;

/** Answers the host's calls with the service that its greeting names. */
export function serve(port: Port, factories: ServiceFactories): void {
  let receive: ((message: unknown) => void) | undefined;
  port.onMessage((message) => {
    if (receive) return receive(message);
    if (!isGreeting(message)) throw new Error('The worker was called before it was given a service.');
    const service = factories[message.service]({ batch: (batch) => void host.batch.asEvent(batch) });
    const host = createBirpc<WorkerNotifications, object>(service, {
      post: (reply) => port.post(reply),
      on: (listener) => void (receive = listener),
      bind: 'functions',
      // A result that cannot be cloned then rejects its call, and does not kill the worker.
      onGeneralError: () => true,
    });
  });
}
