import { Series } from './series';

const MAX_SAMPLES = 64;
/** With fewer rounds than this there are too few to see through noise, and each one must count. */
const FEW_ROUNDS = 9;

/** One quantity, measured after each round, and whether it is still growing. */
export class Trend {
  /** Whether it has risen at all since the second round, by which a script has usually warmed up. */
  hasGrown = false;
  private readonly series = new Series(MAX_SAMPLES);
  private readonly recent: number[] = [];
  private peak = -1;
  private trough = Infinity;
  private largestDrop = 0;
  /** Rounds that set a new peak: in all, and in a row up to now. */
  private rises = 0;
  private streak = 0;
  /** Rounds since the last new peak, and the shortest and longest such wait between two rises. */
  private stall = 0;
  private shortestStall = Infinity;
  private longestStall = 0;

  add(value: number): void {
    this.hasGrown ||= this.series.length > 1 && value > this.series.last;
    if (this.series.length > 0 && value > this.peak) {
      if (this.rises++ > 0) this.shortestStall = Math.min(this.shortestStall, this.stall);
      if (this.rises > 1) this.longestStall = Math.max(this.longestStall, this.stall);
      this.streak++;
      this.stall = 0;
    } else if (this.series.length > 0) {
      this.streak = 0;
      this.stall++;
    }
    this.peak = Math.max(this.peak, value);
    this.trough = Math.min(this.trough, value);
    this.largestDrop = Math.max(this.largestDrop, this.peak - value);
    if (this.recent.push(value) > 5) this.recent.shift();
    this.series.add(value);
  }

  /** The most that it can be said to have gained in an average round. */
  get pace(): number {
    return (this.peak - this.trough) / Math.max(1, this.series.length - 1);
  }

  get isGrowing(): boolean {
    if (this.rises < 3 || this.stall > this.longestStall) return false;
    const steady = this.streak >= (this.series.length < FEW_ROUNDS ? 3 : 5);
    const periodic =
      this.largestDrop === 0 && this.longestStall > 0 && this.shortestStall === this.longestStall;
    return (steady || periodic || this.risesThroughNoise()) && !this.isLevellingOff();
  }

  /** What it would be after these further rounds. */
  continuedBy(values: readonly number[]): Trend {
    const trend: Trend = Object.assign(new Trend(), this, {
      series: this.series.copy(),
      recent: [...this.recent],
    });
    for (const value of values) trend.add(value);
    return trend;
  }

  /** The gain in each of `parts` equal stretches of the series. */
  private gains(parts: number): number[] {
    const series = this.series.samples;
    const at = (part: number): number => {
      const position = (part * (series.length - 1)) / parts;
      const below = series[Math.floor(position)];
      return below + (series[Math.ceil(position)] - below) * (position % 1);
    };
    return Array.from({ length: parts }, (_, part) => at(part + 1) - at(part));
  }

  private risesThroughNoise(): boolean {
    // Chance alone sets about as many records as the logarithm of the number of tries.
    if (this.series.length < FEW_ROUNDS - 2 || this.rises < 1.8 * Math.log(this.series.length)) return false;
    const gains = this.gains(this.series.length < FEW_ROUNDS + 3 ? 3 : 4);
    return gains.every((gain) => gain > 0) && this.largestDrop * 4 < gains.reduce((a, b) => a + b);
  }

  /** A cache that fills gains less and less, or gains its usual amount and then only a part of it. */
  private isLevellingOff(): boolean {
    const steps = this.recent.slice(1).map((value, i) => value - this.recent[i]);
    if (steps.length === 4 && steps[0] === steps[1] && steps[1] === steps[2] && steps[3] < steps[2])
      return true;
    if (steps.length === 4 && steps.every((step, i) => i === 0 || step < steps[i - 1])) {
      if (this.series.length < FEW_ROUNDS && steps[3] < 0.75 * steps[0]) return true;
    }
    const [early, middle, late] = this.gains(3);
    // A start-up that outweighs a leak is followed by two like stretches; a filling cache keeps slowing.
    const isConstant = steps.every((step) => step > 0 && step === steps[0]) && late >= middle * 0.999;
    return !isConstant && late < 0.55 * Math.max(early, middle);
  }
}
