// Whether a quantity still grows, judged on the long series that extra rounds give. `Trend` is for short ones.

/** A series must have this many samples for these rules. */
export const LONG_SERIES = 30;

/** Noise alone sets about 1.4 new peaks in the last three quarters of a series, however long that is. */
const MIN_LATE_RISES = 6;
/** The wait for a new peak may be this many times the longest before: a buffer that doubles waits twice as long. */
const STALL_FACTOR = 2.5;

export function keepsGrowing(series: readonly number[]): boolean {
  const [first, , , last] = split(series, 4);
  if (least(last) <= greatest(first)) return false;
  const isNoisy = series.some((value, i) => value < series[i - 1]);
  return setsNewPeaks(series) && !isSlowingDown(series) && (!isNoisy || risesOnAverage(series));
}

/** Whether its second half is level beside its whole range, so that more rounds would tell nothing new. */
export function isFlat(series: readonly number[]): boolean {
  const [, , third, fourth] = split(series, 4).map(mean);
  return fourth - third <= (greatest(series) - least(series)) / 20;
}

function setsNewPeaks(series: readonly number[]): boolean {
  const lateStart = Math.floor(series.length / 4);
  let [peak, rises, lateRises, stall, longestStall] = [series[0], 0, 0, 0, 0];
  series.forEach((value, i) => {
    if (value <= peak) return void (stall += Math.sign(i));
    longestStall = Math.max(longestStall, stall);
    [peak, stall] = [value, 0];
    rises++;
    if (i > lateStart) lateRises++;
  });
  const doubles = rises >= 3 && peak >= 2 * series[lateStart];
  const risesOften = lateRises >= Math.min(MIN_LATE_RISES, series.length / 8);
  return (risesOften || doubles) && stall <= STALL_FACTOR * (longestStall && longestStall + 1);
}

/** A cache of random keys gains less and less, and never evenly. The first quarter may outweigh a leak, and is left out. */
function isSlowingDown(series: readonly number[]): boolean {
  const steps = differences(series);
  const quarters = split(steps, 4);
  if (least(quarters[3]) > 0 && least(quarters[3]) === greatest(quarters[3])) return false;
  const [, second, third, fourth] = quarters.map(sum);
  const late = split(steps, 2)[1];
  const average = mean(late);
  const chance = Math.sqrt(sum(late.map((step) => (step - average) ** 2)));
  return third < 0.9 * second && fourth <= 0.9 * third && second - fourth > 4 * chance;
}

/** Through the second half, and to its very end. */
function risesOnAverage(series: readonly number[]): boolean {
  const gains = differences(split(series, 8).slice(3).map(mean));
  return least(gains) > 0 && gains[gains.length - 1] >= 0.3 * mean(gains);
}

function split(values: readonly number[], parts: number): number[][] {
  const start = (part: number): number => Math.round((part * values.length) / parts);
  return Array.from({ length: parts }, (_, part) => values.slice(start(part), start(part + 1)));
}

function differences(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b));
}

function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}
