import { NO_NODE } from '../../../graph';
import { toAddress, type Address } from '../../heap/values';
import { lastAtMost } from '../../vm/program/source-file';
import { originOf } from '../arena/slot-links';
import { Sign, WitnessSample, type Witness } from '../trail';
import { isCounted } from './census';
import { forEachGathered, objectOfEntry } from './collections';
import type { Leak, Survey } from './survey';

/** A leak that has left no trace of its stores is watched for in this many periods. */
const WATCHED_PERIODS = 8;

/** Runs of the guilty store that added what is still there. */
export function witnessesOf(survey: Survey, leak: Leak): Witness[] {
  const sample = new WitnessSample();
  if (leak.shape !== 'collection') sampleLinks(survey, leak, sample);
  else for (const holder of survey.holdersOf(leak)) sampleEntries(survey, leak, holder, sample);
  const { witnesses } = sample;
  const isCertain = sample.periods > 1 && witnesses.some(({ sign }) => sign === Sign.Store);
  return isCertain ? witnesses : [...witnesses, ...startsOfPeriods(survey)];
}

function sampleEntries(survey: Survey, { site }: Leak, holder: Address, sample: WitnessSample): void {
  const { growth } = survey;
  const { vm, provenance } = survey.watched;
  const { heap } = vm;
  const stores: number[] = [];
  forEachGathered(vm, holder, (key) => {
    if (provenance.siteOf(key) === site) stores.push(provenance.timeOf(key));
  });
  // Copying and sorting store all the entries again at once, and then only the entries tell when they came.
  const first = growth.periodOf(stores[0] ?? 0);
  if (stores.some((time) => growth.periodOf(time) !== first))
    return stores.forEach((time) => sample.offer(Sign.Store, time, growth.periodOf(time)));
  forEachGathered(vm, holder, (key, value) => {
    const word = heap.words[key];
    const entry = objectOfEntry(heap, key, value) ?? (heap.isCollectable(word) ? toAddress(word) : undefined);
    if (entry !== undefined)
      sample.offer(Sign.Entry, provenance.timeOf(entry), growth.periodOf(provenance.timeOf(entry)));
  });
}

function sampleLinks(survey: Survey, leak: Leak, sample: WitnessSample): void {
  const { graph, paths, claims, growth } = survey;
  const { vm, provenance } = survey.watched;
  const claim = survey.leaks.indexOf(leak) + 1;
  const replacedHeads = new WitnessSample();
  for (const node of paths.order) {
    const block = graph.addresses[node];
    if (claims[node] !== claim || paths.parent[node] === NO_NODE) continue;
    if (!isCounted(vm.heap.kindOf(block)) || !leak.makers.has(provenance.siteOf(block))) continue;
    const { site, time } = originOf(vm, paths.slotLinkTo(node));
    const born = provenance.timeOf(block);
    if (site === leak.site) sample.offer(Sign.Store, time, growth.periodOf(time));
    else replacedHeads.offer(Sign.Value, born, growth.periodOf(born));
  }
  if (sample.periods > 1) return;
  for (const { sign, time, period } of replacedHeads.witnesses) sample.offer(sign, time, period);
}

/** From the second period on, which is past any setting up. */
function startsOfPeriods({ growth, watched: { provenance } }: Survey): Witness[] {
  const last = Math.min(growth.periodOf(provenance.clock), WATCHED_PERIODS);
  return Array.from({ length: last }, (_, before) => ({
    sign: Sign.Next,
    time: 1 + lastAtMost(provenance.clock, (time) => growth.periodOf(time), before),
    period: before + 1,
    isLastResort: true,
  }));
}
