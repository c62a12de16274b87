import type { HostMessage, PageMessage } from './messages';

/**
 * One end of whatever carries messages between the page and its controller. It keeps their order. It may lose those
 * sent while the page is not loaded, since a page that loads says `ready` and is told everything again.
 */
export interface Transport<Outgoing, Incoming> {
  send(message: Outgoing): void;
  /** Returns a function that stops the listening. */
  listen(receive: (message: Incoming) => void): () => void;
}

export type HostTransport = Transport<HostMessage, PageMessage>;
export type PageTransport = Transport<PageMessage, HostMessage>;
