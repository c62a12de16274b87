import { NO_NODE } from '../../../graph';
import { Kind } from '../../heap/layout';
import { stringLength } from '../../heap/strings';
import { toReference, type Address, type Site } from '../../heap/values';
import { globalObject } from './census';
import { forEachChain } from './chains';
import { entryCount } from './collections';
import { Gathering } from './gathering';
import { MIN_PERIODS, UNCLAIMED, type Survey } from './survey';

/** Finds the holders behind the growth that rounds have shown. `gains`: what that site made holds ever more. */
export function findRoundLeaks(survey: Survey, gains: (site: Site) => boolean): void {
  findCollections(survey, gains);
  forEachChain(survey, (chain) => {
    const claim = survey.record(chain.suspect);
    survey.leaks[claim - 1].makers.add(chain.maker);
    chain.claim(claim);
  });
  findStrings(survey, gains);
}

function findCollections(survey: Survey, gains: (site: Site) => boolean): void {
  const { vm, provenance } = survey.watched;
  // A copy of a list of numbers says nothing of when they were added, so there the census must be trusted.
  const largestCopies = new Map<Site, Address | undefined>();
  const consider = (holder: Address): void => {
    const maker = provenance.siteOf(holder);
    if (!gains(maker) || entryCount(vm, holder) < MIN_PERIODS) return;
    const gathering = new Gathering(survey, holder);
    if (gathering.entries.length < MIN_PERIODS) return;
    const { added, length } = gathering.entries;
    if (survey.spansPeriods(length, (i) => added[i])) {
      largestCopies.set(maker, undefined);
      return survey.recordCollection(gathering.suspect);
    }
    const rival = largestCopies.get(maker);
    const isLargest = rival ? entryCount(vm, holder) > entryCount(vm, rival) : !largestCopies.has(maker);
    if (isLargest && !survey.growth.multiplies(maker)) largestCopies.set(maker, holder);
  };
  const global = globalObject(vm);
  if (global) consider(global);
  survey.forEachUnclaimedObject(consider);
  for (const holder of largestCopies.values()) {
    if (holder) survey.recordCollection(new Gathering(survey, holder).suspect);
  }
}

function findStrings(survey: Survey, gains: (site: Site) => boolean): void {
  const { graph, paths, claims, growth } = survey;
  const { provenance } = survey.watched;
  const { heap } = survey.watched.vm;
  const { addresses } = graph;
  const lengthOf = (node: number): number => stringLength(heap, toReference(addresses[node]));
  const longest = new Map<Site, number>();
  for (const node of paths.order) {
    if (heap.kindOf(addresses[node]) !== Kind.String || claims[node] !== UNCLAIMED) continue;
    const maker = provenance.siteOf(addresses[node]);
    if (gains(maker) && lengthOf(node) >= lengthOf(longest.get(maker) ?? node)) longest.set(maker, node);
  }
  for (const [maker, flat] of longest) {
    let whole = flat;
    while (paths.parent[whole] !== NO_NODE && heap.kindOf(addresses[paths.parent[whole]]) === Kind.Rope) {
      whole = paths.parent[whole];
    }
    if (claims[whole] !== UNCLAIMED) continue;
    const holder = addresses[whole];
    // A string grows by being replaced. An old one only shares its line with what grows, as all of a package does.
    if (2 * growth.periodOf(provenance.timeOf(holder)) < growth.periodOf(provenance.clock)) continue;
    const site = survey.storeOf(holder) || maker;
    claims[whole] = claims[flat] = survey.record({
      shape: 'string',
      site,
      holder,
      length: 1,
      example: undefined,
    });
    survey.leaks[claims[whole] - 1].makers.add(maker);
  }
}
