/** A quantity after each round. Past its capacity it keeps every other sample, so a run of any length costs the same. */
export class Series {
  /** How many rounds there have been, kept or not. */
  length = 0;
  last = 0;
  private kept: number[] = [];
  private stride = 1;

  constructor(private readonly capacity: number) {}

  /** Evenly spaced, and ending with the last round's. */
  get samples(): readonly number[] {
    return (this.length - 1) % this.stride === 0 ? this.kept : [...this.kept, this.last];
  }

  add(value: number): void {
    this.last = value;
    if (this.length++ % this.stride !== 0 || this.kept.push(value) <= this.capacity) return;
    this.kept = this.kept.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  copy(): Series {
    return Object.assign(new Series(this.capacity), this, { kept: [...this.kept] });
  }
}
