// The rule for one loop: a holder gained in its repeats up to the last, and the script did not then go through it.
import { Kind } from '../../../heap/layout';
import { toAddress, toReference, type Address, type Site } from '../../../heap/values';
import { elementsOf } from '../../../vm/objects/arrays';
import { globalObject } from '../census';
import { forEachChain } from '../chains';
import { CollectionRecorder } from '../collection-recorder';
import { entryCount, forEachGathered, readsSince } from '../collections';
import { Gathering } from '../gathering';
import { History } from '../history';
import { INNOCENT, MIN_PERIODS } from '../survey';
import { holdsCallbacks } from './callbacks';
import type { LoopSurvey } from './loop-survey';
import type { Periods } from './repetition';
import { findReplaced } from './replaced';

export function findLoopLeaks(loop: LoopSurvey): void {
  findCollections(loop);
  if (loop.rising.size > 0) findReplaced(loop);
  const { survey, periods } = loop;
  const { provenance, usage } = survey.watched;
  forEachChain(survey, ({ suspect, maker, links, claim }) => {
    // A look at the head is no walk along the chain.
    const isWalked = links.some((link) => link !== suspect.holder && usage.lastTouch(link) >= periods.end);
    const leaks =
      suspect.shape === 'chain' &&
      !isWalked &&
      loop.isFinal(suspect.holder) &&
      grewToTheLast(
        periods,
        links.map((link) => provenance.timeOf(link)),
        usage.firstTime(maker),
      );
    claim(leaks ? survey.record(suspect) : INNOCENT);
  });
}

function findCollections(loop: LoopSurvey): void {
  const { survey, periods } = loop;
  const recorder = new CollectionRecorder(survey);
  const { vm, provenance, usage } = survey.watched;
  /** Returns whether they grew. */
  const judge = (gatherings: Gathering[], site: Site): boolean => {
    const entries = History.merge(gatherings.map((gathering) => gathering.entries));
    const times = entries.added.subarray(0, entries.length);
    const begun = usage.firstTime(site);
    if (!grewToTheLast(periods, times, begun) && !areStragglers(loop, gatherings[0], site)) return false;
    const isUsed = isGoneThrough(entries, periods.end) && !holdsCallbacks(survey, gatherings[0].holder);
    for (const { holder, suspect } of gatherings) {
      if (isUsed || !loop.isFinal(holder)) survey.claimContents(holder, INNOCENT);
      else recorder.record(suspect);
    }
    return true;
  };

  // Holders that are too small to tell by themselves are judged along with the others that their store adds to.
  const undecided = new Map<Site, Gathering[]>();
  // Where one line makes the many parts of a tree, a search of some after the loop speaks for all.
  const searched = new Set<Site>();
  const consider = (holder: Address): void => {
    if (entryCount(vm, holder) === 0) return;
    const maker = provenance.siteOf(holder);
    if (
      survey.growth.multiplies(maker) &&
      (searched.has(maker) || readsSince(survey.watched, holder, periods.end) > 0)
    ) {
      searched.add(maker);
      if (!holdsCallbacks(survey, holder)) return;
    }
    if (entryCount(vm, holder) < 2 || !mayHaveGrown(loop, holder)) return;
    const gathering = new Gathering(survey, holder);
    if (gathering.entries.length < 2 || isPresized(loop, gathering) || awaitsPruning(loop, gathering)) return;
    const { site } = gathering.suspect;
    if (judge([gathering], site) || periods.of(provenance.timeOf(holder)) > periods.count / 4 + 1) return;
    if (!undecided.get(site)?.push(gathering)) undecided.set(site, [gathering]);
  };
  const global = globalObject(vm);
  if (global) consider(global);
  survey.forEachUnclaimedObject(consider);
  for (const [site, gatherings] of undecided) if (gatherings.length > 1) judge(gatherings, site);
}

/** WeakRefs that the script asks again, as it would to prune them, but that no collection may have cleared yet. */
function awaitsPruning({ survey, periods }: LoopSurvey, { suspect, entries }: Gathering): boolean {
  const { heap } = survey.watched.vm;
  if (suspect.example === undefined || heap.kindOf(suspect.example) !== Kind.WeakRef) return false;
  return periods.of(entries.used[0]) > periods.of(entries.added[0]);
}

/** A quick test, which most objects fail: what it holds is not all from one period. */
function mayHaveGrown({ survey, periods }: LoopSurvey, holder: Address): boolean {
  const { vm, provenance } = survey.watched;
  const born = provenance.timeOf(holder);
  let [oldest, newest] = [born, born];
  forEachGathered(vm, holder, (key, value) => {
    newest = Math.max(newest, provenance.timeOf(key));
    const word = vm.heap.words[value];
    if (vm.heap.isCollectable(word)) oldest = Math.min(oldest, provenance.timeOf(toAddress(word)));
  });
  return periods.of(newest) - periods.of(oldest) >= 2;
}

/** An array that had its room before the loop takes no more memory as it is filled with numbers. */
function isPresized({ survey, periods }: LoopSurvey, { holder, hasObjects }: Gathering): boolean {
  const { vm, provenance } = survey.watched;
  if (hasObjects || vm.heap.kindOf(holder) !== Kind.Array) return false;
  return periods.of(provenance.timeOf(elementsOf(vm, toReference(holder)))) === 0;
}

/** `times`: when each thing that is still held was added. `begun`: when the first could have been. */
function grewToTheLast(periods: Periods, times: Int32Array, begun: number): boolean {
  const gains = new Array<number>(periods.count + 1).fill(0);
  for (const time of times) gains[periods.of(time)]++;
  const rises = gains.flatMap((gain, period) => (gain > 0 && period > 0 ? period : []));
  if (rises.length < MIN_PERIODS) return false;
  const [first, last] = [rises[0], rises[rises.length - 1]];
  const waits = rises.slice(1).map((period, i) => period - rises[i]);
  const longestWait = Math.max(...waits);
  // A cache may keep a favourite from the start, beside its newest entries.
  if (waits[0] > 3 * Math.max(...waits.slice(1))) return false;
  // A holder that is bounded has lost its first entries, or else has stopped taking more.
  if (first - Math.max(1, periods.of(begun)) >= longestWait || first > periods.count / 2 + 1) return false;
  if (periods.count - last >= longestWait + periods.unfinished) return false;
  const sum = (from: number, to: number): number => gains.slice(from, to).reduce((a, b) => a + b, 0);
  // The first gain may be a start-up. Each stretch is long enough to have a gain in it.
  const stretch = Math.max(longestWait, Math.floor((last - first) / 3));
  const [early, late] = [sum(first + 1, first + 1 + stretch), sum(last + 1 - stretch, last + 1)];
  // The last gain may be work that is still under way.
  return late >= 0.3 * early && early >= 0.2 * (late - gains[periods.count]);
}

/** Two entries are no trend, unless the store added others all along, and these alone were left behind unread. */
function areStragglers(
  { survey, periods }: LoopSurvey,
  { entries, hasObjects }: Gathering,
  site: Site,
): boolean {
  const { usage } = survey.watched;
  if (entries.length !== 2 || !entries.isKeyed || !hasObjects) return false;
  const [first, last] = [...entries.sortedTimes()].map((time) => periods.of(time));
  const wait = last - first;
  const isUnread = [0, 1].every(
    (i) => periods.of(Math.max(entries.read[i], entries.used[i])) <= periods.of(entries.added[i]),
  );
  const addedAllAlong =
    periods.of(usage.firstTime(site)) === 1 && periods.of(usage.callTime(site)) === periods.count;
  return isUnread && addedAllAlong && first > 1 && first <= wait && periods.count - last < wait;
}

function isGoneThrough({ length, added, read, used, isKeyed }: History, end: number): boolean {
  const newest = added.reduce((a, b) => Math.max(a, b));
  let usedAfter = 0;
  for (let i = 0; i < length; i++) {
    // The clock stands still while the script only reads, so at `end` the last repeat may have fetched its own entry.
    if (read[i] > end || (read[i] === end && !(isKeyed && added[i] === newest))) return true;
    if (used[i] >= end) usedAfter++;
  }
  return usedAfter * 2 > length;
}
