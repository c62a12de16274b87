import { clipped, counted, formatBytes, printable } from '../../../text';
import { Kind } from '../../heap/layout';
import type { Address } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { lineOf } from '../naming/source';
import { codeIndexOf } from './classes';
import { type Batch, Interest, type Kept } from './kept';

/** What a user would most want to hear is kept. */
export interface News {
  /** `30 Charts are kept` */
  readonly text: string;
  /** One of those. */
  readonly example?: Address;
}

/** Fewer objects than this are strays beside a leak, unless they hold most of it. */
const MIN_COUNT = 3;
const MAX_NAME_LENGTH = 40;
const COMMON_NOUNS = new Map([
  ['Object', 'object'],
  ['Array', 'array'],
]);
/** An `s` makes a plural of a name that ends in a small letter, but for these endings. */
const ODD_ENDING =
  /(?:[^a-z]|[sxzo]|[cs]h|[^aeou]y|[al]f|ife|child|person|people|man|data|media|mouse|sheep)$/;

export function newsOf(vm: Machine, kept: Kept): News {
  const [lead] = mergeClasses(kept.batches)
    .filter(({ count, weight }) => count >= MIN_COUNT || 2 * weight >= kept.bytes)
    .sort((a, b) => a.interest - b.interest || b.weight - a.weight || b.bytes - a.bytes);
  if (lead) {
    const text = `${describeBatch(vm, lead)} ${lead.count === 1 ? 'is' : 'are'} kept`;
    return { text, example: lead.example };
  }
  const { count } = kept.strings;
  return count > 1 ? { text: `${counted(count, 'string')} are kept` } : newsOfBytes(kept);
}

export function newsOfBytes({ bytes }: Kept): News {
  return { text: `${formatBytes(bytes)} is kept` };
}

/** A class that has a telling name is one piece of news, wherever its objects were made. */
function mergeClasses(batches: readonly Batch[]): Batch[] {
  const merged = new Map<unknown, Batch>();
  for (const batch of batches) {
    const key =
      batch.interest === Interest.UsersClass || batch.interest === Interest.Named ? batch.type : batch;
    const { count = 0, bytes = 0, weight = 0, example = batch.example } = merged.get(key) ?? {};
    merged.set(key, {
      ...batch,
      example,
      count: count + batch.count,
      bytes: bytes + batch.bytes,
      weight: weight + batch.weight,
    });
  }
  return [...merged.values()];
}

function describeBatch(vm: Machine, { type, site, interest, count, example }: Batch): string {
  const isOnUsersLine = interest === Interest.UsersObject || interest === Interest.UsersFunction;
  const line = isOnUsersLine && lineOf(vm, site);
  const origin = line ? ` from ${line}` : '';
  if (type.name !== 'Function' || type.isUsers) return instances(count, type.name) + origin;

  const code = codeIndexOf(vm, example);
  const name = code === undefined ? '' : vm.program.functions[code].code.name;
  const shown = printable(clipped(name, MAX_NAME_LENGTH));
  const isBound = vm.heap.kindOf(example) === Kind.Bound;
  if (!name || name.startsWith('%')) return counted(count, isBound ? 'bound function' : 'closure') + origin;
  return counted(count, isBound ? `bound ${shown} function` : `${shown} closure`);
}

/** `30 Charts`, or `30 Entry objects` where an `s` would be wrong. The name is never respelled. */
function instances(count: number, name: string): string {
  const noun = COMMON_NOUNS.get(name) ?? name;
  const takesS = /[a-z]$/.test(noun) && !ODD_ENDING.test(noun.toLowerCase());
  return counted(count, noun, takesS ? `${noun}s` : `${noun} objects`);
}
