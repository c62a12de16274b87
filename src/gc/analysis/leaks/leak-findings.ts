import { Dominators, NO_NODE } from '../../../graph';
import { formatCount } from '../../../text';
import { Kind } from '../../heap/layout';
import type { Address } from '../../heap/values';
import { describeLinks, type SlotLink } from '../arena/slot-links';
import { evidenceOf, type Finding } from '../finding';
import { type Kept, measureKept } from '../kept/kept';
import { newsOf, newsOfBytes } from '../kept/news';
import { nameOf } from '../naming/names';
import { noteOnAllocation } from '../related';
import { causeOfLeak } from './leak-causes';
import { leakMessage } from './leak-message';
import { notesOnLeak } from './leak-notes';
import { UNCLAIMED, type Leak, type Survey } from './survey';

/** Says how a holder grew to an amount such as "30 entries". The holder is the sentence's subject. */
export type GrowthPhrase = (amount: string) => string;

export function grewOverRounds(rounds: number): GrowthPhrase {
  return (amount) => `grew to ${amount} in ${formatCount(rounds)} rounds`;
}

export const grewUnused: GrowthPhrase = (amount) =>
  `grew throughout the run, to ${amount} that are never used again`;

/** One for each leak that can be put down to the script. */
export function describeLeaks(survey: Survey, collection: number, grew: GrowthPhrase): [Leak, Finding][] {
  if (survey.leaks.length === 0) return [];
  const kept = measure(survey);
  return survey.leaks.flatMap((leak, index): [Leak, Finding][] => {
    const finding = describe(survey, leak, kept[index], collection, grew);
    return finding ? [[leak, finding]] : [];
  });
}

/** A leak keeps what it has claimed, and all that this dominates. */
function measure({ watched, graph, paths, claims, leaks }: Survey): Kept[] {
  const { order, parent } = paths;
  // A node's dominators are all on its shortest path, so most leaks can do without the tree.
  const isEnough = order.every(
    (node) => claims[node] !== UNCLAIMED || parent[node] === NO_NODE || claims[parent[node]] <= UNCLAIMED,
  );
  if (!isEnough) {
    const { immediate } = new Dominators(graph);
    for (const node of order)
      if (claims[node] === UNCLAIMED && immediate[node] !== NO_NODE) claims[node] = claims[immediate[node]];
  }
  return measureKept(watched, paths, claims, leaks.length);
}

function describe(
  survey: Survey,
  leak: Leak,
  kept: Kept,
  collection: number,
  grew: GrowthPhrase,
): Finding | undefined {
  const { paths, graph } = survey;
  const { rootNames } = graph;
  const { vm } = survey.watched;
  const linksTo = (block: Address): SlotLink[] =>
    graph.nodeAt(block) === NO_NODE ? [] : paths.slotLinksTo(graph.nodeAt(block));
  const links = linksTo(leak.holder);
  const location = vm.program.locate(leak.site);
  if (!location || (links.length > 0 && rootNames.of(links[0].slot).isIncidental)) return undefined;
  // A queue of jobs is work under way.
  if (vm.heap.kindOf(leak.holder) === Kind.Reaction && rootNames.of(links[0].slot).group === 'engine')
    return undefined;

  const { segments, text } =
    links.length > 0 ? describeLinks(vm, rootNames, links) : { segments: ['globalThis'], text: 'globalThis' };
  const onward = leak.example === undefined ? [] : linksTo(leak.example);
  const isThroughHolder = onward.length > links.length && onward[links.length - 1]?.target === leak.holder;
  const news = leak.shape === 'bytes' ? newsOfBytes(kept) : newsOf(vm, kept);
  const example = news.example ?? leak.example;
  const cause = causeOfLeak(survey, leak, kept, segments.at(-1) ?? '');
  const { message, callClause } = leakMessage(vm, leak, {
    news: news.text,
    holder: text,
    grew,
    kept,
    example,
    cause,
  });

  const { related, flow, trail } = notesOnLeak(survey, leak, text, isThroughHolder ? onward : links);
  const origin =
    example === undefined || example === leak.example
      ? []
      : noteOnAllocation(vm, example, nameOf(vm, example));
  const sample = kept.objects > 0 ? kept.sample : [leak.holder];
  const shown = example === undefined ? sample : [...new Set([example, ...sample])];
  const evidence = evidenceOf(
    vm.heap,
    collection,
    shown,
    links.map((link) => link.target),
  );
  const { objects, bytes } = kept;
  return {
    code: 'growing-leak',
    severity: 'warning',
    message,
    ...location,
    objects,
    bytes,
    path: segments,
    related: [...(cause?.related ?? []), ...origin, ...related],
    flow,
    trail: trail && { ...trail, callClause },
    evidence,
    kept: kept.classes,
  };
}
