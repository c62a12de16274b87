export interface Checkpoint {
  /** The run's clock. */
  readonly steps: number;
  readonly bytes: number;
}

const MAX_COUNT = 64;
const MIN_SPACING = 1_000_000;

/** Places that a run can go back to, within a budget. They are kept close together near the newest, and sparse far from it. */
export class Checkpoints<Entry extends Checkpoint> {
  /** By rising clock. The first is never dropped. */
  private entries: Entry[];

  constructor(
    first: Entry,
    private readonly budget: number,
  ) {
    this.entries = [first];
  }

  get bytes(): number {
    return this.entries.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  last(accepts: (entry: Entry) => boolean): Entry {
    return this.entries.findLast(accepts) ?? this.entries[0];
  }

  /** Copying must cost much less than the steps that it would save. */
  isDue(steps: number, bytes: number): boolean {
    const since = steps - this.last((entry) => entry.steps <= steps).steps;
    return since >= Math.max(MIN_SPACING, bytes / 16) && bytes <= this.budget / 2;
  }

  add(added: Entry): void {
    const [first, ...others] = this.entries;
    if (added.bytes > this.budget / 2 || added.steps === first.steps) return;
    const entries = [first, ...others.filter(({ steps }) => steps !== added.steps), added];
    this.entries = entries.sort((a, b) => a.steps - b.steps);
    while (entries.length > MAX_COUNT || (this.bytes > this.budget && entries.length > 2)) {
      const losses = entries.map((entry, i) => {
        if (i === 0 || entry === added) return Infinity;
        const gap = (entries[i + 1] ?? entry).steps - entries[i - 1].steps;
        return gap / Math.abs(entry.steps - added.steps);
      });
      entries.splice(losses.indexOf(Math.min(...losses)), 1);
    }
  }

  dropAfter(steps: number): void {
    this.entries = this.entries.filter((entry) => entry.steps <= steps);
  }
}
