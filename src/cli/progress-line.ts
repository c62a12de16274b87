import { fstatSync } from 'node:fs';
import { printable } from '../gc/execution';

/** Most work is over by then, and a line would only flash. */
const DELAY_MS = 750;
const INTERVAL_MS = 100;
const ERASE = '\r\x1b[K';

/** One line on a terminal's stderr that says how far the work is, and is gone before anything else is written. */
export class ProgressLine {
  private dueAt = performance.now() + DELAY_MS;
  private isShown = false;
  /** For stdout and stderr, what was last written to each, or at least its end. */
  private readonly endings = new Map<number, string>();

  constructor(private readonly write: (text: string) => void) {}

  get isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  show(text: string): void {
    this.dueAt = performance.now() + INTERVAL_MS;
    if (!isTerminal(2) || process.env.TERM === 'dumb') this.dueAt = Infinity;
    if (this.dueAt === Infinity || this.wouldMix()) return;
    // With wrapping off, a line that is too long for the window still takes one row.
    this.write(`${ERASE}\x1b[?7l${printable(text)}\x1b[?7h`);
    this.isShown = true;
  }

  erase(): void {
    if (this.isShown) this.write(ERASE);
    this.isShown = false;
  }

  makeWayFor(descriptor: number, text: string): void {
    this.erase();
    this.endings.set(descriptor, text.slice(-1));
  }

  private wouldMix(): boolean {
    return [...this.endings].some(([descriptor, ending]) =>
      // Whatever reads a pipe may print what it read at any time.
      isTerminal(descriptor) ? ending !== '\n' : isPipe(descriptor),
    );
  }
}

/** Touching one of Node's streams would make a pipe non-blocking, so that comes second. */
function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process[descriptor === 1 ? 'stdout' : 'stderr'].isTTY;
}

function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket();
}
