import { hashOfBigInt, sameBigInt } from './bigints';
import type { Heap } from './heap';
import { Kind } from './layout';
import { numberOf } from './numbers';
import { compareStrings, flatten, hashOfString } from './strings';
import { fromInt, isInt, NO_ADDRESS, Special, toAddress, toInt, toReference } from './values';
import type { Address, Value } from './values';

/**
 * The hash table behind Maps, Sets, their weak forms and dictionaries: a row of buckets, then entries in the
 * order they were added. A deleted entry keeps its place, with the hole for a key, until the table is rebuilt.
 * In place of a value it may hold the index that a run of such entries ends at, so that no run is read twice.
 * The bookkeeping is stored as small integers, so a collector needs no special case for a strong table.
 *
 * A `table` below is what its owner's field holds: a reference, or undefined while it is empty.
 */
const enum TableField {
  BucketCount = 1,
  Count,
  Used,
  NextSerial,
  Buckets,
}

export const enum Entry {
  Key,
  Value,
  /** A small integer: a dictionary's property flags, or else the serial number that a `Cursor` goes by. */
  Detail,
  Next,
  Words,
}

/** A place in a table that survives rebuilding: the next serial number wanted, and a guess at its index. */
export interface Cursor {
  serial: number;
  index: number;
}

export type TableKind = Kind.Table | Kind.WeakTable;

const MIN_CAPACITY = 4;

/** The form that keys are stored and looked up in: strings flat, and -0 as 0. May allocate. */
export function normalizeKey(heap: Heap, key: Value): Value {
  const kind = heap.kindOfValue(key);
  if (kind === Kind.Rope) return flatten(heap, key);
  return kind === Kind.Number && numberOf(heap, key) === 0 ? fromInt(0) : key;
}

export function tableCount(heap: Heap, table: Value): number {
  return table === Special.Undefined ? 0 : toInt(heap.words[toAddress(table) + TableField.Count]);
}

/** The address of the key's entry, or `NO_ADDRESS`. */
export function findEntry(heap: Heap, table: Value, key: Value): Address {
  if (table === Special.Undefined) return NO_ADDRESS;
  const { words } = heap;
  const block = toAddress(table);
  const kind = heap.kindOfValue(key);
  const byContent = kind === Kind.String || kind === Kind.Number || kind === Kind.BigInt;
  for (let link = words[bucketOf(heap, block, key)]; link !== 0;) {
    const entry = block + toInt(link);
    const other = words[entry + Entry.Key];
    if (
      other === key ||
      (byContent && heap.kindOfValue(other) === kind && sameContent(heap, kind, key, other))
    ) {
      heap.instruments.usage?.touched(entry + Entry.Value);
      return entry;
    }
    link = words[entry + Entry.Next];
    heap.work++;
  }
  return NO_ADDRESS;
}

export function newTable(heap: Heap, kind: TableKind, entries: number): Value {
  const capacity = entries <= MIN_CAPACITY ? MIN_CAPACITY : 2 ** (32 - Math.clz32(entries - 1));
  const block = heap.allocate(kind, TableField.Buckets + capacity / 2 + capacity * Entry.Words);
  heap.words.fill(0, block + TableField.Count, block + heap.sizeOf(block));
  heap.words[block + TableField.BucketCount] = capacity / 2;
  return toReference(block);
}

/** Adds a key that is not there to the table in a field of `owner`, growing it first if need be. */
export function addEntry(
  heap: Heap,
  owner: Address,
  field: number,
  kind: TableKind,
  key: Value,
  value: Value,
  flags?: number,
): Address {
  let table: Value = heap.words[owner + field];
  if (table === Special.Undefined || isFull(heap, toAddress(table))) {
    const count = tableCount(heap, table);
    table = rebuild(heap, owner, field, kind, count + (count >> 1) + 1);
  }
  heap.noteAddition(owner);
  return appendEntry(heap, table, key, value, flags);
}

/** As `addEntry`, for a table that is known to have room. */
export function appendEntry(heap: Heap, table: Value, key: Value, value: Value, flags?: number): Address {
  const { words } = heap;
  const block = toAddress(table);
  const entry = link(heap, block, key);
  heap.store(block, entry - block + Entry.Key, key);
  heap.store(block, entry - block + Entry.Value, value);
  words[entry + Entry.Detail] = flags === undefined ? words[block + TableField.NextSerial] : fromInt(flags);
  words[block + TableField.NextSerial] += fromInt(1);
  return entry;
}

/** Returns whether the key was there. A table that is nearly empty shrinks, which allocates. */
export function deleteKey(heap: Heap, owner: Address, field: number, key: Value): boolean {
  let table: Value = heap.words[owner + field];
  let entry = findEntry(heap, table, key);
  if (entry === NO_ADDRESS) return false;
  const count = tableCount(heap, table);
  if (capacityOf(heap, toAddress(table)) >= Math.max(64, count * 8)) {
    table = rebuild(heap, owner, field, kindOfTable(heap, table), count * 2);
    entry = findEntry(heap, table, key);
  }
  const block = toAddress(table);
  heap.store(block, entry - block + Entry.Key, Special.Hole);
  heap.store(block, entry - block + Entry.Value, Special.Undefined);
  eraseEntry(heap, block, entry);
  return true;
}

/** Deletes without a barrier and without allocating, as a collector must. */
export function eraseEntry({ words }: Heap, block: Address, entry: Address): void {
  words[entry + Entry.Key] = Special.Hole;
  words[entry + Entry.Value] = Special.Undefined;
  words[block + TableField.Count] -= fromInt(1);
}

export function clearTable(heap: Heap, owner: Address, field: number): void {
  const old: Value = heap.words[owner + field];
  if (tableCount(heap, old) === 0) return;
  const table = newTable(heap, kindOfTable(heap, old), 0);
  heap.words[toAddress(table) + TableField.NextSerial] = heap.words[toAddress(old) + TableField.NextSerial];
  heap.store(owner, field, table);
}

/** Visits the live entries in order. The table must not be rebuilt meanwhile. */
export function forEachEntry(heap: Heap, table: Value, visit: (entry: Address) => void): void {
  if (table === Special.Undefined) return;
  const block = toAddress(table);
  const end = entryAt(heap, block, toInt(heap.words[block + TableField.Used]));
  for (let entry = entryAt(heap, block, 0); entry < end; entry += Entry.Words) {
    if (heap.words[entry + Entry.Key] !== Special.Hole) visit(entry);
  }
}

/** The entry that a slot of a table belongs to. */
export function entryOfSlot(heap: Heap, block: Address, slot: Address): Address {
  return slot - ((slot - entryAt(heap, block, 0)) % Entry.Words);
}

/** The next live entry, or `NO_ADDRESS`, moving the cursor past it. A cursor starts as two zeros. */
export function nextEntry(heap: Heap, table: Value, cursor: Cursor): Address {
  if (table === Special.Undefined) return NO_ADDRESS;
  const { words } = heap;
  const block = toAddress(table);
  const used = toInt(words[block + TableField.Used]);
  const index = skipDeleted(heap, block, used, locate(heap, block, used, cursor));
  if (index >= used) return NO_ADDRESS;
  const entry = entryAt(heap, block, index);
  heap.instruments.usage?.touched(entry + Entry.Value);
  cursor.index = index + 1;
  cursor.serial = toInt(words[entry + Entry.Detail]) + 1;
  return entry;
}

/** The first index from `start` whose entry is live, or else `used`. */
function skipDeleted(heap: Heap, block: Address, used: number, start: number): number {
  const { words } = heap;
  const first = entryAt(heap, block, 0);
  let index = start;
  for (; index < used && words[first + index * Entry.Words + Entry.Key] === Special.Hole; heap.work++) {
    const end: Value = words[first + index * Entry.Words + Entry.Value];
    index = isInt(end) ? toInt(end) : index + 1;
  }
  if (index > start) words[first + start * Entry.Words + Entry.Value] = fromInt(index);
  return index;
}

function locate(heap: Heap, block: Address, used: number, { serial, index }: Cursor): number {
  const { words } = heap;
  const details = entryAt(heap, block, 0) + Entry.Detail;
  if (index === 0 || (index <= used && toInt(words[details + (index - 1) * Entry.Words]) === serial - 1)) {
    return index;
  }
  let low = 0;
  for (let high = used; low < high;) {
    const middle = (low + high) >> 1;
    if (toInt(words[details + middle * Entry.Words]) < serial) low = middle + 1;
    else high = middle;
  }
  return low;
}

function rebuild(heap: Heap, owner: Address, field: number, kind: TableKind, entries: number): Value {
  const table = newTable(heap, kind, entries);
  const { words } = heap;
  const old: Value = words[owner + field];
  const block = toAddress(table);
  if (old !== Special.Undefined) {
    forEachEntry(heap, old, (entry) => {
      heap.moveFields(block, link(heap, block, words[entry + Entry.Key]), entry, Entry.Next);
    });
    words[block + TableField.NextSerial] = words[toAddress(old) + TableField.NextSerial];
    heap.discardStore(toAddress(old));
  }
  heap.store(owner, field, table);
  return table;
}

/** Takes the next unused entry and chains it into the key's bucket. */
function link(heap: Heap, block: Address, key: Value): Address {
  const { words } = heap;
  const entry = entryAt(heap, block, toInt(words[block + TableField.Used]));
  const bucket = bucketOf(heap, block, key);
  if (words[block + TableField.Count] !== words[block + TableField.Used]) unlinkDeleted(heap, block, bucket);
  words[entry + Entry.Next] = words[bucket];
  words[bucket] = fromInt(entry - block);
  words[block + TableField.Used] += fromInt(1);
  words[block + TableField.Count] += fromInt(1);
  return entry;
}

/** Without this, a key that is deleted and added over and over, as in an LRU cache, would lengthen its chain. */
function unlinkDeleted({ words }: Heap, block: Address, bucket: Address): void {
  for (let slot = bucket; words[slot] !== 0;) {
    const entry = block + toInt(words[slot]);
    if (words[entry + Entry.Key] === Special.Hole) words[slot] = words[entry + Entry.Next];
    else slot = entry + Entry.Next;
  }
}

function kindOfTable(heap: Heap, table: Value): TableKind {
  return heap.kindOfValue(table) === Kind.WeakTable ? Kind.WeakTable : Kind.Table;
}

function capacityOf({ words }: Heap, block: Address): number {
  return words[block + TableField.BucketCount] * 2;
}

function isFull(heap: Heap, block: Address): boolean {
  return toInt(heap.words[block + TableField.Used]) === capacityOf(heap, block);
}

function entryAt({ words }: Heap, block: Address, index: number): Address {
  return block + TableField.Buckets + words[block + TableField.BucketCount] + index * Entry.Words;
}

function bucketOf(heap: Heap, block: Address, key: Value): Address {
  const mixed = Math.imul(hashOf(heap, key), 0x9e3779b1);
  return (
    block + TableField.Buckets + ((mixed ^ (mixed >>> 15)) & (heap.words[block + TableField.BucketCount] - 1))
  );
}

function hashOf(heap: Heap, key: Value): number {
  switch (heap.kindOfValue(key)) {
    case Kind.Free:
      return key;
    case Kind.String:
      return hashOfString(heap, key);
    case Kind.BigInt:
      return hashOfBigInt(heap, key);
    case Kind.Number: {
      const high = heap.words[toAddress(key) + 3];
      return Number.isNaN(numberOf(heap, key)) ? 0 : heap.words[toAddress(key) + 2] ^ high ^ (high >>> 16);
    }
    default:
      return heap.identityHash(toAddress(key));
  }
}

function sameContent(heap: Heap, kind: Kind, a: Value, b: Value): boolean {
  if (kind === Kind.BigInt) return sameBigInt(heap, a, b);
  if (kind === Kind.Number) return Object.is(numberOf(heap, a), numberOf(heap, b));
  return hashOfString(heap, a) === hashOfString(heap, b) && compareStrings(heap, a, b) === 0;
}
