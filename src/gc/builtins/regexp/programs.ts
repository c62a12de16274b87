import type { Heap } from '../../heap/heap';
import { firstUnit, hashOfString, readString, stringLength } from '../../heap/strings';
import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { withScriptErrors } from '../error/host-errors';
import { BoundedCache } from './bounded-cache';
import { compilePattern } from './compiler';
import { RegExpFlag, type Flags } from './flags';
import type { RegExpProgram } from './program';
import { compilingCost, parsePattern } from './syntax';

// Compiled patterns are found by their text, so a regular expression in the heap needs no link to the host.
// Nothing here charges differently for a pattern that is in the cache, or a replay would differ from the run.

interface Compiled {
  /** The source, two code units to a word, but for an odd last one. */
  readonly words: Int32Array;
  readonly flags: Flags;
  readonly program: RegExpProgram;
}

const ENTRY_WEIGHT = 200;
const CAPACITY = 2 ** 20;
/** The index in `vm.registers` of the weight of all the patterns that the run has paid for. */
const PAID_WEIGHT = 9;

const cache = new BoundedCache<number, Compiled>(CAPACITY);

/** Throws a `SyntaxError` unless the flat string is a pattern. */
export function checkPattern(vm: Machine, source: Value, flags: Flags): void {
  payForCompiling(vm, source);
  if (!cached(vm.heap, source, flags & RegExpFlag.Compiled)) parsePattern(textOf(vm.heap, source), flags);
}

export function payForCompiling({ heap, registers }: Machine, source: Value): void {
  const text = readString(heap, source);
  heap.work += compilingCost(text);
  registers[PAID_WEIGHT] = (registers[PAID_WEIGHT] ?? 0) + ENTRY_WEIGHT + text.length;
}

/**
 * A new era starts whenever the run has paid for half a cache of patterns. One from an earlier era may have to be
 * compiled again, so it is paid for again. Otherwise a script with too many could be slow without taking steps.
 */
export function currentEra({ registers }: Machine): number {
  return Math.floor((registers[PAID_WEIGHT] ?? 0) / (CAPACITY / 2)) % 2 ** 20;
}

export function programFor(heap: Heap, source: Value, allFlags: Flags): RegExpProgram {
  const flags = allFlags & RegExpFlag.Compiled;
  heap.work += stringLength(heap, source) >> 4;
  const known = cached(heap, source, flags);
  if (known) return known;

  const text = textOf(heap, source);
  const pattern = parsePattern(text, allFlags);
  const program = withScriptErrors(() => compilePattern(pattern, flags));
  const first = firstUnit(source) >> 1;
  const words = heap.words.slice(first, first + (text.length >> 1));
  cache.set(keyOf(heap, source, flags), { words, flags, program }, ENTRY_WEIGHT + text.length);
  return program;
}

/** Reads the text without charging any steps. */
function textOf(heap: Heap, source: Value): string {
  return heap.inBootSpace(() => readString(heap, source));
}

function keyOf(heap: Heap, source: Value, flags: Flags): number {
  return (hashOfString(heap, source) >> 2) ^ flags;
}

function cached(heap: Heap, source: Value, flags: Flags): RegExpProgram | undefined {
  const entry = cache.get(keyOf(heap, source, flags));
  const length = stringLength(heap, source);
  if (entry?.flags !== flags || entry.program.source.length !== length) return undefined;
  const { words, program } = entry;
  const first = firstUnit(source);
  for (let i = 0; i < words.length; i++) if (words[i] !== heap.words[(first >> 1) + i]) return undefined;
  return length & 1 && heap.units[first + length - 1] !== program.source.charCodeAt(length - 1)
    ? undefined
    : program;
}
