import type { Heap } from '../../heap/heap';
import { allocateString, firstUnit, startOf, stringLength, substring } from '../../heap/strings';
import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { newArray, storeElement } from '../../vm/objects/arrays';
import { checkStringLength, fromText } from '../../vm/values/conversions';

// Searching and cutting strings, on their code units in place. A `text` is contiguous, and any other string flat.

/** Up to this length, trying a pattern at each position is still linear. */
const SHORT_PATTERN = 16;

/** A part of a replacement: code units in the heap, or the text on one side of the match. */
type TemplatePart = { readonly unit: number; readonly count: number } | 'before' | 'after';

export function slice(vm: Machine, text: Value, from: number, to: number): Value {
  if (to <= from) return fromText(vm, '');
  if (to - from === stringLength(vm.heap, text)) return text;
  if (to - from > 1) return substring(vm.heap, text, from, to);
  return fromText(vm, String.fromCharCode(vm.heap.units[startOf(vm.heap, text) + from]));
}

export function matchesAt(heap: Heap, text: Value, pattern: Value, position: number): boolean {
  const { units } = heap;
  const length = stringLength(heap, pattern);
  if (position < 0 || position + length > stringLength(heap, text)) return false;
  const here = startOf(heap, text) + position;
  const wanted = firstUnit(pattern);
  let i = 0;
  while (i < length && units[here + i] === units[wanted + i]) i++;
  heap.work += i >> 2;
  return i === length;
}

/** The nearest match that starts at `from` or beyond it in the direction of `step`, or -1. */
export function find(heap: Heap, text: Value, pattern: Value, from: number, step: 1 | -1 = 1): number {
  const { units } = heap;
  const length = stringLength(heap, pattern);
  const last = stringLength(heap, text) - length;
  const start = step > 0 ? from : Math.min(from, last);
  if (start < 0 || start > last) return -1;
  if (length === 0) return start;
  if (length > SHORT_PATTERN) return findLong(heap, text, pattern, start, step);
  const base = startOf(heap, text);
  const initial = units[firstUnit(pattern)];
  const end = step > 0 ? last + 1 : -1;
  let at = start;
  while (at !== end && !(units[base + at] === initial && matchesAt(heap, text, pattern, at))) at += step;
  heap.work += Math.abs(at - start) >> 1;
  return at === end ? -1 : at;
}

/** Knuth-Morris-Pratt, which reads each code unit once. Backwards, both strings are read from their ends. */
function findLong(heap: Heap, text: Value, pattern: Value, start: number, step: 1 | -1): number {
  const { units } = heap;
  const length = stringLength(heap, pattern);
  const lead = step > 0 ? 0 : length - 1;
  const wanted = firstUnit(pattern) + lead;
  const borders = new Int32Array(length);
  const advance = (matched: number, unit: number): number => {
    while (matched > 0 && units[wanted + matched * step] !== unit) matched = borders[matched - 1];
    return units[wanted + matched * step] === unit ? matched + 1 : 0;
  };
  for (let i = 1; i < length; i++) borders[i] = advance(borders[i - 1], units[wanted + i * step]);

  const origin = startOf(heap, text) + start + lead;
  const available = step > 0 ? stringLength(heap, text) - start : start + length;
  let matched = 0;
  let read = 0;
  while (read < available && matched < length) matched = advance(matched, units[origin + read++ * step]);
  heap.work += read + length;
  return matched === length ? start + (read - length) * step : -1;
}

function forEachMatch(
  heap: Heap,
  text: Value,
  pattern: Value,
  limit: number,
  visit: (at: number) => void,
): void {
  const stride = Math.max(1, stringLength(heap, pattern));
  for (let from = 0; limit > 0; limit--, heap.work += 4) {
    const at = find(heap, text, pattern, from);
    if (at < 0) return;
    visit(at);
    from = at + stride;
  }
}

/** An array of at most `limit` pieces. */
export function split(vm: Machine, text: Value, separator: Value, limit: number): Value {
  const { heap } = vm;
  const length = stringLength(heap, text);
  const gap = stringLength(heap, separator);
  let count = gap === 0 ? length : 1;
  if (gap > 0) forEachMatch(heap, text, separator, limit, () => count++);
  count = Math.min(count, limit);
  const pieces = newArray(vm, count);
  for (let index = 0, from = 0; index < count; index++, heap.work += 4) {
    const next = gap === 0 ? from + 1 : find(heap, text, separator, from);
    storeElement(vm, pieces, index, slice(vm, text, from, next < 0 ? length : next));
    from = next + gap;
  }
  return pieces;
}

/** Replaces the first `limit` matches. The result is measured before it is made. */
export function replace(
  { heap }: Machine,
  text: Value,
  pattern: Value,
  template: Value,
  limit: number,
): Value {
  const parts = parseTemplate(heap, template, pattern);
  const base = startOf(heap, text);
  const length = stringLength(heap, text);
  const forEachPiece = (visit: (unit: number, count: number) => void): void => {
    let done = 0;
    forEachMatch(heap, text, pattern, limit, (at) => {
      visit(base + done, at - done);
      done = at + stringLength(heap, pattern);
      for (const part of parts) {
        if (part === 'before') visit(base, at);
        else if (part === 'after') visit(base + done, length - done);
        else visit(part.unit, part.count);
      }
      heap.work += parts.length * 4;
    });
    visit(base + done, length - done);
  };

  let total = 0;
  forEachPiece((_unit, count) => checkStringLength((total += count)));
  const result = allocateString(heap, total);
  let next = firstUnit(result);
  forEachPiece((unit, count) => {
    heap.units.copyWithin(next, unit, unit + count);
    next += count;
  });
  return result;
}

function parseTemplate(heap: Heap, template: Value, pattern: Value): TemplatePart[] {
  const { units } = heap;
  const parts: TemplatePart[] = [];
  const addUnits = (unit: number, count: number): void => {
    if (count > 0) parts.push({ unit, count });
  };
  let start = firstUnit(template);
  const end = start + stringLength(heap, template);
  heap.work += end - start;
  for (let at = start; at + 1 < end; at++) {
    const code = String.fromCharCode(units[at + 1]);
    if (String.fromCharCode(units[at]) !== '$' || !"$&`'".includes(code)) continue;
    addUnits(start, at - start + (code === '$' ? 1 : 0));
    if (code === '&') addUnits(firstUnit(pattern), stringLength(heap, pattern));
    else if (code !== '$') parts.push(code === '`' ? 'before' : 'after');
    start = ++at + 1;
  }
  addUnits(start, end - start);
  return parts;
}
