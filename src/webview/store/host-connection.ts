import type {
  AnyReply,
  PageMessage,
  PageTransport,
  Query,
  QueryName,
  Reply,
  Result,
} from '../../view/protocol';

/** Sends the page's messages to its controller, and pairs each request with its reply. */
export class HostConnection {
  private readonly waiting = new Map<number, (reply: AnyReply) => void>();
  // A reply meant for the page as it was before a reload must not match a request of this one.
  private nextId = Date.now() * 1000;

  constructor(private readonly transport: PageTransport) {}

  send(message: PageMessage): void {
    this.transport.send(message);
  }

  request<Name extends QueryName>(source: number, query: Query<Name> & Query): Promise<Reply<Result<Name>>> {
    const id = this.nextId++;
    return new Promise((resolve) => {
      // The host answers each query with the result type of its name.
      this.waiting.set(id, (reply) => resolve(reply as Reply<Result<Name>>));
      this.send({ type: 'request', id, source, query });
    });
  }

  settle(id: number, reply: AnyReply): void {
    this.waiting.get(id)?.(reply);
    this.waiting.delete(id);
  }
}
