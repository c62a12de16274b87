import type { Page } from 'playwright-core';
import type { HostMessage, HostTransport, PageMessage } from '../../../src/view/protocol';

/** Carries messages as JSON between this process and a page in the browser. The other end is in page-main.ts. */
export class BrowserTransport implements HostTransport {
  /** The length of the longest message that the page was sent. */
  longestMessage = 0;
  /** Settles once the page has all that was sent so far. */
  delivery: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Set<(message: PageMessage) => void>();

  constructor(private readonly page: Page) {}

  /** Must come before the page loads. */
  async install(): Promise<void> {
    await this.page.exposeFunction('sendToController', (json: string) => {
      for (const receive of this.listeners) receive(JSON.parse(json));
    });
  }

  send(message: HostMessage): void {
    const json = JSON.stringify(message);
    this.longestMessage = Math.max(this.longestMessage, json.length);
    const dispatch = (detail: string) => dispatchEvent(new CustomEvent('from-controller', { detail }));
    // A page that is closed or reloading loses its messages.
    this.delivery = this.delivery.then(() => this.page.evaluate(dispatch, json)).catch(() => {});
  }

  listen(receive: (message: PageMessage) => void): () => void {
    this.listeners.add(receive);
    return () => this.listeners.delete(receive);
  }
}
