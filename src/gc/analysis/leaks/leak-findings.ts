import { Dominators, NO_NODE, NodeKind } from '../../../graph';
import { counted, formatBytes, formatCount, objectsAndBytes } from '../../../text';
import { Kind } from '../../heap/layout';
import { stringLength } from '../../heap/strings';
import { toReference, type Address } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { describeLinks, type SlotLink } from '../arena/slot-links';
import { evidenceOf, MAX_EVIDENCE, type Finding } from '../finding';
import { nameOf } from '../naming/names';
import { isTimerTable } from './collections';
import { notesOnLeak } from './leak-notes';
import { UNCLAIMED, type Leak, type Survey } from './survey';

const ENTRY_NOUNS: Partial<Record<Kind, string>> = {
  [Kind.Promise]: 'reaction',
  [Kind.FinalizationRegistry]: 'registration',
};

interface Kept {
  objects: number;
  bytes: number;
  readonly sample: Address[];
}

/** Says how a holder grew to an amount such as "30 entries". The holder is the sentence's subject. */
export type GrowthPhrase = (amount: string) => string;

export function grewOverRounds(rounds: number): GrowthPhrase {
  return (amount) => `is still growing after ${formatCount(rounds)} rounds, to ${amount}`;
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
function measure({ graph, paths, claims, leaks }: Survey): Kept[] {
  const { addresses, kinds, sizes } = graph;
  const { order, parent } = paths;
  // A node's dominators are all on its shortest path, so most leaks can do without the tree.
  const isEnough = order.every(
    (node) => claims[node] !== UNCLAIMED || parent[node] === NO_NODE || claims[parent[node]] <= UNCLAIMED,
  );
  const immediate = isEnough ? undefined : new Dominators(graph).immediate;
  const kept = leaks.map((): Kept => ({ objects: 0, bytes: 0, sample: [] }));
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    if (immediate && claims[node] === UNCLAIMED && immediate[node] !== NO_NODE)
      claims[node] = claims[immediate[node]];
    if (claims[node] <= UNCLAIMED) continue;
    const tally = kept[claims[node] - 1];
    tally.bytes += sizes[node];
    if (kinds[node] === NodeKind.Object && tally.objects++ < MAX_EVIDENCE) tally.sample.push(addresses[node]);
  }
  return kept;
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
  const example = leak.example !== undefined && nameOf(vm, leak.example);
  const instance = isThroughHolder
    ? `, such as ${example} at ${describeLinks(vm, rootNames, onward).text}`
    : '';
  const size = kept.objects > 0 ? objectsAndBytes(kept.objects, kept.bytes) : formatBytes(kept.bytes);
  const message = `${headline(survey, leak, text, grew)} (${size})${instance}.${advice(vm, leak)}`;

  const path = links.map((link) => link.target);
  const evidence = evidenceOf(vm.heap, collection, kept.objects > 0 ? kept.sample : [leak.holder], path);
  const { objects, bytes } = kept;
  return {
    code: 'growing-leak',
    severity: 'warning',
    message,
    ...location,
    objects,
    bytes,
    path: segments,
    ...notesOnLeak(survey, leak, text, isThroughHolder ? onward : links),
    evidence,
  };
}

function headline(
  { watched: { vm } }: Survey,
  { shape, holder, total, holders }: Leak,
  name: string,
  grew: GrowthPhrase,
): string {
  const others = holders > 1 ? `, like ${counted(holders - 1, 'other')} that this adds to,` : '';
  const isTimers = isTimerTable(vm, holder);
  const subject = `${shape === 'chain' ? `The chain held by ${name}` : isTimers ? 'The list of pending timers' : name}${others}`;
  const noun = isTimers ? 'timer' : ENTRY_NOUNS[vm.heap.kindOf(holder)];
  const amount =
    shape === 'string'
      ? counted(stringLength(vm.heap, toReference(holder)), 'character')
      : shape === 'bytes'
        ? formatBytes(total)
        : shape === 'chain'
          ? counted(total, 'link')
          : noun
            ? counted(total, noun)
            : counted(total, 'entry', 'entries');
  const together = holders > 1 && shape !== 'string' ? ' in all' : '';
  return `${subject} ${grew(amount + together)}`;
}

/** For a holder that the script cannot look into, or that seems to hold nothing: why it does. */
function advice(vm: Machine, { shape, holder, example }: Leak): string {
  if (shape !== 'collection') return '';
  if (isTimerTable(vm, holder)) return ' A timer keeps its callback until it is cleared.';
  const kind = vm.heap.kindOf(holder);
  if (kind === Kind.Promise) return ' A promise keeps all that waits for it until it settles.';
  if (kind === Kind.FinalizationRegistry)
    return ' A registry keeps each held value until its target is freed.';
  const isWeakRef = example !== undefined && vm.heap.kindOf(example) === Kind.WeakRef;
  return isWeakRef ? ' A WeakRef lets its target go, but stays itself until it is removed.' : '';
}
