import { fstatSync } from 'node:fs';
import { printable } from '../text';

/** The wait before the line first shows. Most work is over sooner, and a line would only flash. */
const DELAY_MS = 750;
const INTERVAL_MS = 100;
const STDERR = 2;
const ERASE = '\r\x1b[K';

/** A `stream` is a pipe, or a terminal that cannot erase. */
export type Destination = 'terminal' | 'stream' | 'file';

/** One line on a terminal's stderr that says how far the work is, and is gone before anything else is written. */
export class ProgressLine {
  private dueAt = performance.now() + DELAY_MS;
  private isShown = false;
  /** The last character written to each of stdout and stderr. */
  private readonly endings = new Map<number, string>();

  constructor(
    private readonly write: (text: string) => void,
    private readonly destinationOf: (descriptor: number) => Destination = destinationBehind,
  ) {}

  get isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  show(text: string): void {
    this.dueAt = performance.now() + INTERVAL_MS;
    if (this.destinationOf(STDERR) !== 'terminal') this.dueAt = Infinity;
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
    return [...this.endings].some(([descriptor, ending]) => {
      const destination = this.destinationOf(descriptor);
      // Whatever reads a pipe may print what it read at any time.
      return destination === 'stream' || (destination === 'terminal' && ending !== '\n');
    });
  }
}

function destinationBehind(descriptor: number): Destination {
  const stats = fstatSync(descriptor);
  if (stats.isFIFO() || stats.isSocket()) return 'stream';
  // Touching one of Node's streams would make a pipe non-blocking, so that comes last.
  if (!stats.isCharacterDevice() || !process[descriptor === STDERR ? 'stderr' : 'stdout'].isTTY)
    return 'file';
  return process.env.TERM === 'dumb' ? 'stream' : 'terminal';
}
