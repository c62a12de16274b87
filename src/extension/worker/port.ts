/** One end of a channel that carries structured-cloneable messages, in order. */
export interface Port {
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
}

/** The host's end. A Node thread or a web worker can stand behind it. */
export interface WorkerPort extends Port {
  /** May be called more than once, and after `terminate`. */
  onDeath(listener: (reason: string) => void): void;
  terminate(): void;
}
