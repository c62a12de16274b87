import { Kind } from '../../heap/layout';
import { toAddress, type Address, type Value } from '../../heap/values';
import type { Cause } from '../causes/cause';
import { findUnclearedInterval } from '../causes/intervals';
import { findObjectKeys } from '../causes/object-keys';
import { findVainRemoval } from '../causes/vain-removals';
import { findSmallViews } from '../causes/views';
import type { Kept } from '../kept/kept';
import { forEachField } from '../naming/fields';
import { entryCount, forEachGathered, isTimerTable, objectOfEntry } from './collections';
import type { Leak, Survey } from './survey';

/** Functions are looked for among this many of the newest entries. */
const SAMPLED_ENTRIES = 50;

/** `name` is the last part of the holder's path. */
export function causeOfLeak(survey: Survey, leak: Leak, kept: Kept, name: string): Cause | undefined {
  const views = findSmallViews(survey.watched, survey.paths, kept);
  const gathering = leak.shape === 'collection' ? causeOfGathering(survey, leak, name) : undefined;
  if (!gathering || !views) return gathering ?? views;
  return { text: `${gathering.text} ${views.text}`, related: [...gathering.related, ...views.related] };
}

function causeOfGathering(survey: Survey, { holder, site }: Leak, name: string): Cause | undefined {
  const { watched, graph } = survey;
  const { vm, provenance } = watched;
  const { heap } = vm;
  const isTimers = isTimerTable(vm, holder);
  const newest: Value[] = [];
  let older = entryCount(vm, holder) - SAMPLED_ENTRIES;
  const middle = entryCount(vm, holder) >> 1;
  let [index, since] = [0, 0];
  forEachGathered(vm, holder, (key, value) => {
    // A copy of the holder has stored each entry again, but what the entry holds is as old as ever.
    if (index++ === middle) since = provenance.timeOf(objectOfEntry(heap, key, value) ?? key);
    if (older-- <= 0) newest.push(heap.words[key], heap.words[value]);
  });
  const entries = newest.filter((value) => heap.kindOfValue(value) >= Kind.FirstObject).map(toAddress);
  if (isTimers) {
    const timer = entries.findLast((block) => provenance.siteOf(block) === site);
    return timer === undefined ? undefined : findUnclearedInterval(watched, timer);
  }
  const functions = [...new Set(entries)].flatMap((entry) => functionsIn(survey, entry));
  return (
    findVainRemoval(watched, { store: site, functions, since }) ??
    findObjectKeys(watched, graph, { holder, name, store: site })
  );
}

/** The entry if it is a function, and those that it was made to hold, as an emitter's record of a listener is. */
function functionsIn({ watched: { vm, provenance } }: Survey, entry: Address): Address[] {
  const { heap } = vm;
  const functions = heap.kindOf(entry) >= Kind.Closure ? [entry] : [];
  if (entryCount(vm, entry) > SAMPLED_ENTRIES) return functions;
  forEachField(vm, entry, (_block, slot) => {
    const value = heap.words[slot];
    if (heap.kindOfValue(value) < Kind.Closure || !heap.isCollectable(value)) return;
    if (provenance.timeOf(toAddress(value)) < provenance.timeOf(entry)) functions.push(toAddress(value));
  });
  return functions;
}
