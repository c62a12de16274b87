import { newWords } from './host-memory';

/** Puts something back as it was when its `checkpoint()` was called. It can be used any number of times. */
export type Restore = () => void;

export function restoreAll(...parts: readonly (Restore | undefined)[]): Restore {
  return () => {
    for (const restore of parts) restore?.();
  };
}

const PAGE_WORDS = 2 ** 16;
/** The newest copy of each page of a large array. Comparing with it costs far less than asking for fresh memory. */
const newestPages = new WeakMap<ArrayBufferLike, Map<number, Int32Array>>();

/** `arrayNow` gives the array, which may have been replaced by a longer one when it is restored. */
export function checkpointRange(arrayNow: () => Int32Array, from: number, to: number): Restore {
  const pages = copyOfRange(arrayNow(), from, to);
  return () => pages.forEach((page, i) => arrayNow().set(page, from + i * PAGE_WORDS));
}

function copyOfRange(array: Int32Array, from: number, to: number): Int32Array[] {
  const pages: Int32Array[] = [];
  let at = from;
  for (; at + PAGE_WORDS <= to; at += PAGE_WORDS) pages.push(copyOfPage(array, at));
  if (at < to) pages.push(copyOf(array, at, to));
  return pages;
}

function copyOfPage(array: Int32Array, start: number): Int32Array {
  const pages = newestPages.get(array.buffer) ?? new Map<number, Int32Array>();
  let page = pages.get(start);
  if (!page || !holds(array, start, page))
    pages.set(start, (page = copyOf(array, start, start + PAGE_WORDS)));
  newestPages.set(array.buffer, pages);
  return page;
}

function copyOf(array: Int32Array, from: number, to: number): Int32Array {
  const copy = newWords(to - from);
  copy.set(array.subarray(from, to));
  return copy;
}

function holds(array: Int32Array, start: number, page: Int32Array): boolean {
  for (let i = 0; i < PAGE_WORDS; i++) if (array[start + i] !== page[i]) return false;
  return true;
}

/** For fields that hold numbers, flags or values that are never changed in place. */
export function checkpointFields<T extends object>(owner: T, fields: readonly (keyof T)[]): Restore {
  const saved = fields.map((field) => owner[field]);
  return () => fields.forEach((field, i) => (owner[field] = saved[i]));
}

export function checkpointList<T>(list: T[]): Restore {
  const copy = list.slice();
  return () => {
    list.length = copy.length;
    // A hole is put back too, as undefined.
    for (let i = 0; i < copy.length; i++) list[i] = copy[i];
  };
}

export function checkpointMap<K, V>(map: Map<K, V>): Restore {
  const copy = new Map(map);
  return () => {
    map.clear();
    copy.forEach((value, key) => map.set(key, value));
  };
}

export function checkpointSet<T>(set: Set<T>): Restore {
  const copy = [...set];
  return () => {
    set.clear();
    for (const item of copy) set.add(item);
  };
}
