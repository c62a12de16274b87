import assert from 'node:assert/strict';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { HeapDebugAdapter } from '../../../src/dap/adapter';
import type { LaunchAttributes } from '../../../src/dap/protocol';
import { SessionFollower } from '../../../src/extension/debug/session-follower';
import type { StopEvent } from '../../../src/gc/execution/debug';
import { nodeFileSystem } from '../../../src/modules/node-file-system';
import type { HeapPage } from './heap-page';

/** The real debug adapter, followed by a page as it is in the editor. */
export class PageDebugger {
  readonly stops: StopEvent[] = [];
  private readonly adapter = new HeapDebugAdapter(nodeFileSystem);
  private readonly follower: SessionFollower;
  private readonly responders = new Map<number, (response: DebugProtocol.Response) => void>();
  private onStop = () => {};

  private constructor(private readonly view: HeapPage) {
    this.follower = new SessionFollower(
      () => 'file:///test.heap',
      view.scripts,
      (time) => this.request('heapscript/seek', { time }),
    );
    this.adapter.onDidSendMessage((sent) => {
      const message = sent as DebugProtocol.Response | DebugProtocol.Event;
      this.follower.heardAdapter(message);
      if (!('event' in message)) return this.responders.get(message.request_seq)?.(message);
      if (message.event === 'heapscript/stop') this.stops.push(message.body);
      if (message.event === 'heapscript/stop' || message.event === 'terminated') this.onStop();
    });
  }

  /** Resolves at the first stop. */
  static async launch(view: HeapPage, text: string, launch: LaunchAttributes = {}): Promise<PageDebugger> {
    const session = new PageDebugger(view);
    await session.request('initialize', { adapterID: 'heapscript', pathFormat: 'path' });
    const launched = session.request('launch', { program: '/test.heap', text, ...launch });
    await Promise.all([launched, session.move('configurationDone')]);
    return session;
  }

  /** Sends a request that ends in a stop, or in the end of the script, and waits until the page shows that. */
  async move(command: string, args: object = {}): Promise<void> {
    const stopped = new Promise<void>((resolve) => (this.onStop = resolve));
    await this.request(command, { threadId: 1, ...args });
    await stopped;
    await this.view.settled();
  }

  private async request(command: string, args: object): Promise<void> {
    const request = { type: 'request', seq: this.responders.size + 1, command, arguments: args };
    const answered = new Promise<DebugProtocol.Response>((resolve) =>
      this.responders.set(request.seq, resolve),
    );
    this.follower.heardRequest(request);
    this.adapter.handleMessage(request);
    const { success, message } = await answered;
    assert.ok(success, message);
  }
}
