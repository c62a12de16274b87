import { NO_NODE, type Node } from '../../../graph';
import { Kind } from '../../heap/layout';
import type { Address, Site } from '../../heap/values';
import { globalObject, lengthOf } from './census';
import { forEachChain } from './chains';
import { CollectionRecorder } from './collection-recorder';
import { entryCount, hasOnlyNumbers } from './collections';
import { Gathering } from './gathering';
import { MIN_PERIODS, UNCLAIMED, type RoundGrowth, type Survey, type Suspect } from './survey';
import { isTimeoutTable, joinTimeoutsToTheirLeak } from './timeouts';

/** What the script holds in place of the characters or the bytes themselves. */
const WRAPPERS = [Kind.Rope, Kind.ArrayBuffer, Kind.TypedArray, Kind.DataView];

/** Finds the holders behind the growth that rounds have shown. */
export function findRoundLeaks(survey: Survey, growth: RoundGrowth): void {
  findCollections(survey, growth);
  forEachChain(survey, (chain) => {
    const claim = survey.record(chain.suspect);
    survey.leaks[claim - 1].makers.add(chain.maker);
    chain.claim(claim);
  });
  findLengthening(survey, growth);
}

function findCollections(survey: Survey, growth: RoundGrowth): void {
  const { vm, provenance } = survey.watched;
  // A copy of a list of numbers says nothing of when they were added, so there the census must be trusted.
  const largestCopies = new Map<Site, Address | undefined>();
  const recorder = new CollectionRecorder(survey);
  const carried: Address[] = [];
  const numbers: Suspect[] = [];
  const grows = (holder: Address): boolean =>
    growth.holderGrows?.(holder) ?? growth.grows(provenance.siteOf(holder), 'weight');
  const consider = (holder: Address): void => {
    const maker = provenance.siteOf(holder);
    const isProved = growth.holderGrows?.(holder);
    if (!(isProved ?? growth.grows(maker, 'weight'))) return;
    const least =
      isProved || (growth.isSlow?.(maker, 'weight') && !growth.multiplies(maker)) ? 1 : MIN_PERIODS;
    if (entryCount(vm, holder) < least) return;
    const gathering = new Gathering(survey, holder);
    if (gathering.entries.length < least) return;
    const { added, length } = gathering.entries;
    if (isProved || survey.spansPeriods(length, (i) => added[i])) {
      largestCopies.set(maker, undefined);
      // A copy that `slice` makes has its original's record of each store.
      if (gathering.isCopy && !recorder.copies.hasFresh(holder)) return void carried.push(holder);
      if (hasOnlyNumbers(vm, holder)) return void numbers.push(gathering.suspect);
      return recorder.record(gathering.suspect, grows);
    }
    const rival = largestCopies.get(maker);
    const isLargest = rival ? entryCount(vm, holder) > entryCount(vm, rival) : !largestCopies.has(maker);
    if (isLargest && !growth.multiplies(maker)) largestCopies.set(maker, holder);
  };
  const global = globalObject(vm);
  if (global) consider(global);
  // Timeouts come last, since they may only go along with the entries of another holder.
  let timeouts: Address | undefined;
  survey.forEachUnclaimedObject((holder) => {
    if (isTimeoutTable(vm, holder)) timeouts = holder;
    else consider(holder);
  });
  for (const suspect of numbers) recorder.recordNumbers(suspect, grows);
  recorder.recordAgeless([...carried, ...largestCopies.values()].filter((holder) => holder !== undefined));
  if (timeouts && !joinTimeoutsToTheirLeak(survey, timeouts)) consider(timeouts);
}

/** Strings, buffers and bigints, which grow by being replaced with longer ones. */
function findLengthening(survey: Survey, growth: RoundGrowth): void {
  const { graph, paths, claims } = survey;
  const { vm, provenance } = survey.watched;
  const { addresses } = graph;
  const kindOf = (node: Node): Kind => vm.heap.kindOf(addresses[node]);
  const longest = new Map<Site, Node>();
  for (const node of paths.order) {
    const length = lengthOf(vm, addresses[node]);
    const maker = provenance.siteOf(addresses[node]);
    if (length === 0 || !growth.grows(maker, 'longest')) continue;
    if (length >= lengthOf(vm, addresses[longest.get(maker) ?? node])) longest.set(maker, node);
  }
  for (const [maker, content] of longest) {
    const parts = [content];
    let whole = content;
    while (paths.parent[whole] !== NO_NODE && WRAPPERS.includes(kindOf(paths.parent[whole])))
      parts.push((whole = paths.parent[whole]));
    if (parts.some((node) => claims[node] !== UNCLAIMED)) continue;
    const holder = addresses[whole];
    // A buffer that is resized stays where it was put.
    const isReplaced = provenance.siteOf(holder) === maker || kindOf(whole) === Kind.Rope;
    const site = (isReplaced && survey.storeOf(holder)) || maker;
    const isString = kindOf(content) === Kind.String;
    const length = isString ? 1 : lengthOf(vm, addresses[content]);
    const claim = survey.record({
      shape: isString ? 'string' : 'bytes',
      site,
      holder,
      length,
      example: undefined,
    });
    for (const node of parts) claims[node] = claim;
    survey.leaks[claim - 1].makers.add(maker);
  }
}
