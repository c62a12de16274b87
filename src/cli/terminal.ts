import { fstatSync, writeSync } from 'node:fs';
import { ProgressLine } from './progress-line';
import { systemErrorCode, whenReady } from './system-call';

const STDOUT = 1;
const STDERR = 2;
const BUFFER_SIZE = 64 * 1024;
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/**
 * Buffered, blocking writes to stdout and stderr, in the order they were made. The engine never yields to
 * the event loop, so Node's own streams would hold all that a slow reader has not taken yet.
 */
export class Terminal {
  private pending = '';
  private pendingFor = STDOUT;
  private readonly errors = new Map<number, string>();
  private readonly progressLine = new ProgressLine((text) => this.send(STDERR, text));

  /** Nothing more can be written to stdout. */
  get outputClosed(): boolean {
    return this.errors.has(STDOUT);
  }

  /** Why output was lost, unless its reader simply left, as `head` does. */
  get outputFailure(): string | undefined {
    const code = this.errors.get(STDOUT);
    return code === undefined || READER_LEFT.includes(code) ? undefined : code;
  }

  out(text: string): void {
    this.write(STDOUT, text);
  }

  err(text: string): void {
    this.write(STDERR, text);
  }

  /** Cheap enough to call between any two slices of work. */
  progress(describe: () => string): void {
    if (this.progressLine.isDue) this.progressLine.show(describe());
  }

  /** Does the work to its end, showing its progress. */
  follow<Progress, Result>(
    work: Generator<Progress, Result>,
    describe: (progress: Progress) => string,
  ): Result {
    for (;;) {
      const next = work.next();
      if (next.done) return next.value;
      this.progress(() => describe(next.value));
    }
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text === '') return;
    this.progressLine.makeWayFor(this.pendingFor, text);
    this.send(this.pendingFor, text);
  }

  /** Leaves the screen with nothing but what was written. */
  finish(): void {
    this.flush();
    this.progressLine.erase();
  }

  private send(descriptor: number, text: string): void {
    if (this.errors.has(descriptor)) return;
    try {
      writeFully(descriptor, text);
    } catch (error) {
      this.errors.set(descriptor, systemErrorCode(error));
    }
  }

  private write(descriptor: number, text: string): void {
    if (descriptor !== this.pendingFor) this.flush();
    this.pendingFor = descriptor;
    this.pending += text;
    if (this.pending.length >= BUFFER_SIZE) this.flush();
  }
}

function writeFully(descriptor: number, text: string): void {
  if (process.platform === 'win32' && fstatSync(descriptor).isCharacterDevice()) {
    // A Windows console would read raw bytes in its own code page.
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    written += whenReady(() => writeSync(descriptor, bytes, written));
  }
}
