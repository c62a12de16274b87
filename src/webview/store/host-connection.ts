import type { PageMessage, Query, QueryName, Reply, Result } from '../../view/protocol';

/** The page's end of the channel: pairs each request with its reply. */
export class HostConnection {
  private readonly waiting = new Map<number, (reply: Reply<Result<QueryName>>) => void>();
  // A reply meant for the page as it was before a reload must not match a request of this one.
  private nextId = Date.now() * 1000;

  constructor(readonly post: (message: PageMessage) => void) {}

  request<Name extends QueryName>(run: number, query: Query<Name> & Query): Promise<Reply<Result<Name>>> {
    const id = this.nextId++;
    return new Promise((resolve) => {
      // The host answers each query with the result type of its name.
      this.waiting.set(id, (reply) => resolve(reply as Reply<Result<Name>>));
      this.post({ type: 'request', id, run, query });
    });
  }

  settle(id: number, reply: Reply<Result<QueryName>>): void {
    this.waiting.get(id)?.(reply);
    this.waiting.delete(id);
  }
}
