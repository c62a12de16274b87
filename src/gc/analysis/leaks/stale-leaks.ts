import { Kind, ObjectField } from '../../heap/layout';
import { toAddress, toReference, type Address, type Site } from '../../heap/values';
import { elementsOf } from '../../vm/objects/arrays';
import { lastAtMost } from '../../vm/program/source-file';
import { globalObject, type Population } from './census';
import { forEachChain } from './chains';
import { CollectionRecorder } from './collection-recorder';
import { entryCount, forEachGathered } from './collections';
import { Gathering } from './gathering';
import { History } from './history';
import type { RunClock } from './run-clock';
import { INNOCENT, type GrowthSoFar, type Survey } from './survey';

// The rule for a run without rounds: it grew throughout, and what it gathered was never used again.

/** Fewer entries than this are too few to tell a trend from. */
export const MIN_GATHERED = 50;
const PERIODS = 20;
/** "Throughout": over at least this share of the run, and until at least this far through it. */
const MIN_SPAN = 0.5;
const MIN_END = 0.7;
/** Of the growth: how long an object may stay in use after it is added, and how many may be used later still. */
const GRACE = 0.1;
/** A look at the newest entries is how a script adds the next one, not a use of what it has gathered. */
const NEWEST = 2;

export function growthOverRun(
  census: ReadonlyMap<Site, Population>,
  clock: RunClock,
  sites: number,
): GrowthSoFar {
  const multiplying = new Uint8Array(sites);
  for (const [site, { count, oldest, newest }] of census) {
    if (count >= 10 && clock.progressAt(newest) - clock.progressAt(oldest) >= MIN_SPAN / 2)
      multiplying[site] = 1;
  }
  const starts = Array.from({ length: PERIODS }, (_, period) => clock.timeAt(period / PERIODS));
  let period = 0;
  return {
    multiplies: (site) => multiplying[site] === 1,
    // Times are mostly asked for in order, so the last answer is where to start.
    periodOf: (time) => {
      while (period > 0 && time < starts[period]) period--;
      while (period < PERIODS - 1 && time >= starts[period + 1]) period++;
      return period;
    },
  };
}

export function findStaleLeaks(survey: Survey, clock: RunClock): void {
  const recorder = new CollectionRecorder(survey);
  const { vm, provenance, usage } = survey.watched;
  const isLeak = (entries: History, start: number): boolean => {
    const times = entries.sortedTimes();
    return grewThroughout(times, start, clock) && !isUsed(entries, times);
  };
  const judge = (gatherings: Gathering[], site: Site): void => {
    const entries = History.merge(gatherings.map((gathering) => gathering.entries));
    if (entries.length < MIN_GATHERED) return;
    const born = gatherings.reduce((least, each) => Math.min(least, startOf(survey, each)), Infinity);
    const leaks = isLeak(entries, Math.max(born, usage.firstTime(site)));
    for (const gathering of gatherings) {
      if (leaks) recorder.record(gathering.suspect);
      else survey.claimContents(gathering.holder, INNOCENT);
    }
  };

  // Many small holders that one store adds to, such as each player's history, are judged together.
  const small = new Map<Site, Gathering[]>();
  const consider = (holder: Address): void => {
    const count = entryCount(vm, holder);
    if (count < MIN_GATHERED && (count < 3 || !isLongLived(survey, holder, clock))) return;
    const gathering = new Gathering(survey, holder);
    if (!hasGrown(survey, gathering)) return;
    const { site } = gathering.suspect;
    if (count >= MIN_GATHERED) judge([gathering], site);
    else if (!small.get(site)?.push(gathering)) small.set(site, [gathering]);
  };
  const global = globalObject(vm);
  if (global) consider(global);
  survey.forEachUnclaimedObject(consider);
  small.forEach(judge);

  forEachChain(survey, ({ suspect, maker, links, claim }) => {
    const entries = new History(links.length);
    links.forEach((link) => entries.push(provenance.timeOf(link), 0, usage.lastTouch(link)));
    const leaks = links.length >= MIN_GATHERED && isLeak(entries, usage.firstTime(maker));
    claim(leaks ? survey.record(suspect) : INNOCENT);
  });
}

function isLongLived({ watched: { vm, provenance } }: Survey, holder: Address, clock: RunClock): boolean {
  let newest = 0;
  forEachGathered(vm, holder, (key) => (newest = Math.max(newest, provenance.timeOf(key))));
  return newest > 0 && clock.progressAt(newest) - clock.progressAt(provenance.timeOf(holder)) >= GRACE;
}

/** Not so of one copy of another collection, or of an array that had its room from the start and holds no objects. */
function hasGrown({ watched: { vm, provenance, usage }, growth }: Survey, gathering: Gathering): boolean {
  const { holder, isCopy, hasObjects, entries } = gathering;
  if (isCopy) return usage.madeAt(provenance.siteOf(holder)) >= 10;
  if (hasObjects || entries.length < MIN_GATHERED || vm.heap.kindOf(holder) !== Kind.Array) return true;
  const properties = vm.heap.words[holder + ObjectField.Properties];
  const store = vm.heap.isCollectable(properties)
    ? toAddress(properties)
    : elementsOf(vm, toReference(holder));
  return growth.periodOf(provenance.timeOf(store)) > growth.periodOf(entries.added[0]) + PERIODS / 10;
}

/** When the holder, or the first of those that it has replaced, came to be. */
function startOf({ watched: { provenance, usage } }: Survey, { holder, isCopy }: Gathering): number {
  return isCopy ? usage.firstTime(provenance.siteOf(holder)) : provenance.timeOf(holder);
}

/** `start` is when the first entry could have been added. A holder that is bounded has lost those from then. */
function grewThroughout(times: Int32Array, start: number, clock: RunClock): boolean {
  const [first, last] = [clock.progressAt(times[0]), clock.progressAt(times[times.length - 1])];
  const span = last - first;
  if (span < MIN_SPAN || last < MIN_END) return false;
  if (first - clock.progressAt(start) > span * Math.max(0.02, 5 / times.length)) return false;
  const addedBy = (tenth: number): number => {
    if (tenth === 0 || tenth === 10) return (times.length * tenth) / 10;
    return 1 + lastAtMost(times.length, (i) => times[i], clock.timeAt(first + (span * tenth) / 10) - 1);
  };
  const tenths = Array.from({ length: 10 }, (_, tenth) => addedBy(tenth + 1) - addedBy(tenth));
  const [early, late] = [tenths[0] + tenths[1] + tenths[2], tenths[7] + tenths[8] + tenths[9]];
  return tenths.filter((count) => count > 0).length >= 9 && early >= 0.4 * late && late >= 0.2 * early;
}

function isUsed(entries: History, times: Int32Array): boolean {
  const last = times[times.length - 1];
  const grace = (last - times[0]) * GRACE;
  const newest = times[times.length - NEWEST];
  const nextAfter = (time: number): number =>
    times[lastAtMost(times.length, (i) => times[i], time) + 1] ?? Infinity;
  let usedAgain = 0;
  for (let i = 0; i < entries.length; i++) {
    const added = entries.added[i];
    const read = entries.read[i];
    const used = entries.used[i];
    const isUsedLate = used > added + grace;
    // One look at an older entry once the growth is over shows that it was built in order to be used.
    if ((read >= last && added < newest) || (used >= last && isUsedLate)) return true;
    if (isUsedLate || (read > 0 && (!entries.isKeyed || read >= nextAfter(added)))) usedAgain++;
  }
  return usedAgain > entries.length * GRACE;
}
