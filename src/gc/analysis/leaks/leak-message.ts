import { counted, formatBytes, objectsAndBytes } from '../../../text';
import { Kind } from '../../heap/layout';
import { stringLength } from '../../heap/strings';
import { toReference, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import type { Cause } from '../causes/cause';
import type { Finding } from '../finding';
import type { Kept } from '../kept/kept';
import { nameOf } from '../naming/names';
import { lineOf, quoteSite } from '../naming/source';
import type { Clause } from '../trail';
import { isTimerTable } from './collections';
import type { Leak } from './survey';

const ENTRY_NOUNS: Partial<Record<Kind, string>> = {
  [Kind.Promise]: 'reaction',
  [Kind.FinalizationRegistry]: 'registration',
};

const HOLDER_NOUNS: Partial<Record<Kind, string>> = {
  [Kind.Array]: 'array',
  [Kind.Map]: 'Map',
  [Kind.Set]: 'Set',
  [Kind.Promise]: 'promise',
  [Kind.FinalizationRegistry]: 'registry',
};

const HOLDER_WORDS: Record<Leak['shape'], string> = {
  collection: '',
  chain: 'the chain at ',
  string: 'the string ',
  bytes: 'the buffer ',
};

interface Parts {
  /** `30 Charts are kept` */
  readonly news: string;
  /** The path to it. */
  readonly holder: string;
  readonly grew: (amount: string) => string;
  readonly kept: Kept;
  readonly example: Address | undefined;
  readonly cause: Cause | undefined;
}

/** A list of problems shows only a message's start, so what is kept comes first, and the figures last. */
export function leakMessage(
  vm: Machine,
  leak: Leak,
  { news, holder, grew, kept, example, cause }: Parts,
): { message: string; callClause: Clause } {
  const lead = `${news} by ${nameOfHolder(vm, leak, holder)}`;
  const clause = clauseOn(vm, leak.site, '');
  const size = kept.objects > 0 ? objectsAndBytes(kept.objects, kept.bytes) : formatBytes(kept.bytes);
  const instance = example === undefined ? '' : `, such as ${nameOf(vm, example)}`;
  const message = [
    `${lead}${clause}.`,
    cause?.text ?? advice(vm, leak),
    `The ${nounFor(vm, leak)} ${grew(amountOf(vm, leak))} (${size})${instance}.`,
  ]
    .filter((sentence) => sentence !== undefined)
    .join(' ');
  return { message, callClause: { start: lead.length, end: lead.length + clause.length } };
}

/**
 * The message again, after the replay. The store may be another than it seemed. And if it only keeps what it is given,
 * as the `on` of the user's own emitter does, the `call` that gave it is the news.
 */
export function withCaller(vm: Machine, { message, trail }: Finding, store: Site, call = store): string {
  if (!trail?.callClause) return message;
  const clause = clauseOn(vm, call, call === store ? '' : ` on ${lineOf(vm, call)}`);
  return message.slice(0, trail.callClause.start) + clause + message.slice(trail.callClause.end);
}

function clauseOn(vm: Machine, site: Site, place: string): string {
  const code = quoteSite(vm, site);
  return code ? `, which \`${code}\`${place} adds to` : '';
}

function nameOfHolder(vm: Machine, { shape, holder, holders }: Leak, path: string): string {
  const others = holders > 1 ? ` and ${counted(holders - 1, 'other')} like it` : '';
  if (isTimerTable(vm, holder)) return `the list of pending timers${others}`;
  return `${HOLDER_WORDS[shape]}${path}${others}`;
}

function nounFor(vm: Machine, { shape, holder, holders }: Leak): string {
  if (holders > 1) return counted(holders, 'holder');
  if (shape !== 'collection') return shape === 'bytes' ? 'buffer' : shape;
  return isTimerTable(vm, holder) ? 'list' : (HOLDER_NOUNS[vm.heap.kindOf(holder)] ?? 'object');
}

function amountOf(vm: Machine, { shape, holder, total }: Leak): string {
  if (shape === 'string') return counted(stringLength(vm.heap, toReference(holder)), 'character');
  if (shape === 'bytes') return formatBytes(total);
  if (shape === 'chain') return counted(total, 'link');
  const noun = isTimerTable(vm, holder) ? 'timer' : ENTRY_NOUNS[vm.heap.kindOf(holder)];
  return noun ? counted(total, noun) : counted(total, 'entry', 'entries');
}

/** For a holder that the script cannot look into, or that seems to hold nothing: why it does. */
function advice(vm: Machine, { shape, holder, example }: Leak): string | undefined {
  if (shape !== 'collection') return undefined;
  if (isTimerTable(vm, holder)) return 'A timer keeps its callback until it is cleared.';
  const kind = vm.heap.kindOf(holder);
  if (kind === Kind.Promise) return 'A promise keeps all that waits for it until it settles.';
  if (kind === Kind.FinalizationRegistry)
    return 'A registry keeps each held value until its target is freed.';
  const isWeakRef = example !== undefined && vm.heap.kindOf(example) === Kind.WeakRef;
  return isWeakRef ? 'A WeakRef lets its target go, but stays itself until it is removed.' : undefined;
}
