import type { Restore } from '../../heap/checkpoint';

/** What `Date.now()` gives when a run starts: the first moment of 2025, in UTC. */
export const EPOCH = Date.UTC(2025, 0, 1);
/** Looking at the clock takes this long, so that a loop that waits for it comes to an end. */
const READING_MICROSECONDS = 1;

/** Virtual time. It passes only when the script waits for it, so it is the same under every collector. */
export class Clock {
  private microseconds = 0;

  /** Milliseconds since the run started. */
  get elapsed(): number {
    return this.microseconds / 1000;
  }

  /** `elapsed`, for the script. */
  read(): number {
    this.microseconds += READING_MICROSECONDS;
    return this.elapsed;
  }

  /** For `Date.now()`. */
  readDate(): number {
    return EPOCH + Math.floor(this.read());
  }

  advanceTo(elapsed: number): void {
    this.microseconds = Math.max(this.microseconds, Math.round(elapsed * 1000));
  }

  checkpoint(): Restore {
    const { microseconds } = this;
    return () => (this.microseconds = microseconds);
  }
}
