import type { DebugProtocol } from '@vscode/debugprotocol';
import { failure } from '../../dap/errors';
import type { LaunchAttributes } from '../../dap/protocol';
import { messageOf } from '../../gc/execution/run';
import type { WorkerPort } from '../worker/port';

type Message = DebugProtocol.Response | DebugProtocol.Event;

/** What only the editor knows about a launch. It is read again for each restart. */
export type LaunchExtras = (
  launch: LaunchAttributes,
) => Promise<Pick<LaunchAttributes, 'text' | 'place' | 'settings' | 'collector'>>;

/** Stands in the extension host for the adapter in a worker, and answers for it if the worker dies. */
export class AdapterProxy {
  private readonly unanswered = new Map<number, DebugProtocol.Request>();
  private launch: LaunchAttributes = {};
  /** Reading a document takes time, and later requests must not overtake the launch. */
  private queue = Promise.resolve();
  private isOver = false;

  constructor(
    private readonly worker: WorkerPort,
    private readonly extras: LaunchExtras,
    private readonly send: (message: Message) => void,
  ) {
    worker.onMessage((message) => this.pass(message as Message));
    worker.onDeath((reason) => this.mourn(reason));
  }

  handle(request: DebugProtocol.Request): void {
    this.unanswered.set(request.seq, request);
    if (this.isOver) return this.refuse(request, 'The debugger has stopped.');
    this.queue = this.queue
      .then(async () => this.worker.post(await this.complete(request)))
      .catch((error: unknown) => this.refuse(request, messageOf(error)));
  }

  dispose(): void {
    this.isOver = true;
    this.worker.terminate();
  }

  private async complete(request: DebugProtocol.Request): Promise<DebugProtocol.Request> {
    const { command } = request;
    if (command !== 'launch' && command !== 'restart') return request;
    this.launch = (command === 'launch' ? request.arguments : request.arguments?.arguments) ?? this.launch;
    const launch = { ...this.launch, ...(await this.extras(this.launch)) };
    return { ...request, arguments: command === 'launch' ? launch : { arguments: launch } };
  }

  private pass(message: Message): void {
    if ('request_seq' in message) this.unanswered.delete(message.request_seq);
    if (this.isOver) return;
    this.send(message);
    // At a stop that preserves the focus, VS Code keeps showing the old variables unless told that they are invalid.
    if ('event' in message && message.event === 'stopped' && message.body.preserveFocusHint) {
      this.send({ type: 'event', seq: 0, event: 'invalidated', body: { areas: ['variables'] } });
    }
  }

  private refuse({ seq, command }: DebugProtocol.Request, message: string): void {
    if (!this.unanswered.delete(seq)) return;
    const outcome = command === 'disconnect' ? { success: true, message } : failure(message, !this.isOver);
    this.send({ type: 'response', seq: 0, request_seq: seq, command, ...outcome });
  }

  private mourn(reason: string): void {
    if (this.isOver) return;
    this.isOver = true;
    const output = `Heap Script's debugger stopped unexpectedly. (${reason})`;
    for (const request of [...this.unanswered.values()]) this.refuse(request, output);
    this.send({
      type: 'event',
      seq: 0,
      event: 'output',
      body: { category: 'important', output: `${output}\n` },
    });
    this.send({ type: 'event', seq: 0, event: 'terminated' });
  }
}
