import { ARENA_START, type Heap } from './heap';
import { Header, Kind, WeakCellField } from './layout';
import { Entry, forEachEntry } from './tables';
import { isReference, toAddress, toReference, WORD_BYTES, type Address, type Value } from './values';

export class HeapCorruption extends Error {}

const enum State {
  NoBlock,
  Free,
  Allocated,
  Reached,
}

/**
 * Checks the heap after a full collection. It shares no code with the collectors, so that it cannot share their
 * mistakes: it finds the roots by scanning memory, not from the remembered set, and keeps its own marks.
 */
export function verifyHeap(heap: Heap): void {
  heap.seal();
  const states = walk(heap);
  checkFreeLists(heap, states);
  trace(heap, states);
  const missed = states.indexOf(State.Allocated);
  if (missed >= 0)
    throw new HeapCorruption(`The block at ${at(missed * 2)} survived, but nothing reaches it.`);
}

function at(address: Address): string {
  return `address ${address * WORD_BYTES}`;
}

function walk(heap: Heap): Uint8Array {
  const states = new Uint8Array(heap.top / 2);
  let used = 0;
  let objects = 0;
  for (let block = ARENA_START; block < heap.top; block += heap.sizeOf(block)) {
    const size = heap.sizeOf(block);
    if (size === 0 || block + size > heap.top || heap.kindOf(block) > Kind.Last) {
      throw new HeapCorruption(`The header at ${at(block)} is damaged.`);
    }
    if (heap.marks.has(block)) throw new HeapCorruption(`The block at ${at(block)} is still marked.`);
    const free = heap.kindOf(block) === Kind.Free;
    states[block / 2] = free ? State.Free : State.Allocated;
    if (!free) used += size;
    if (heap.isScriptObject(block)) objects++;
  }
  if (used !== heap.usedWords || objects !== heap.scriptObjects) {
    const counted = `${heap.scriptObjects} objects in ${heap.usedWords * WORD_BYTES} bytes`;
    throw new HeapCorruption(`The heap counts ${counted}, but holds ${objects} in ${used * WORD_BYTES}.`);
  }
  return states;
}

function checkFreeLists(heap: Heap, states: Uint8Array): void {
  if (heap.cursor < heap.cursorEnd) states[heap.cursor / 2] = State.NoBlock;
  for (const block of heap.freeLists.blocks()) {
    if (states[block / 2] !== State.Free)
      throw new HeapCorruption(`A free list holds ${at(block)}, which is not free.`);
    states[block / 2] = State.NoBlock;
  }
  const lost = states.indexOf(State.Free);
  if (lost >= 0) throw new HeapCorruption(`The free block at ${at(lost * 2)} is on no free list.`);
}

function trace(heap: Heap, states: Uint8Array): void {
  const { words } = heap;
  const pending: Address[] = [];
  const weakKeys: Address[] = [];
  const valuesByKey = new Map<Value, Address[]>();
  const inArena = (value: Value): boolean => isReference(value) && toAddress(value) < heap.limit;
  const isReached = (value: Value): boolean =>
    !inArena(value) || states[toAddress(value) / 2] === State.Reached;

  const visit = (slot: Address): void => {
    if (isReached(words[slot])) return;
    const block = toAddress(words[slot]);
    if (states[block / 2] !== State.Allocated) {
      throw new HeapCorruption(
        `The word at ${at(slot)} points to ${at(block)}, where no block is allocated.`,
      );
    }
    states[block / 2] = State.Reached;
    pending.push(block);
  };
  const visitRange = (from: Address, to: Address): void => {
    for (let slot = from; slot < to; slot++) visit(slot);
  };
  const scan = (block: Address): void => {
    const kind = heap.kindOf(block);
    if (kind >= Kind.FirstStrong) visitRange(block + Header.Words, block + heap.sizeOf(block));
    if (kind === Kind.WeakCell) weakKeys.push(block + WeakCellField.Target);
    if (kind !== Kind.WeakTable) return;
    forEachEntry(heap, toReference(block), (entry) => {
      const key: Value = words[entry + Entry.Key];
      weakKeys.push(entry + Entry.Key);
      if (isReached(key)) visit(entry + Entry.Value);
      else if (!valuesByKey.get(key)?.push(entry + Entry.Value)) valuesByKey.set(key, [entry + Entry.Value]);
    });
  };

  visitRange(heap.globalsStart, heap.globalsTop);
  visitRange(heap.stackStart, heap.stackTop);
  for (let block = heap.limit; block < heap.bootTop; block += heap.sizeOf(block)) scan(block);
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    scan(block);
    if (valuesByKey.size > 0) valuesByKey.get(toReference(block))?.forEach(visit);
  }
  const stale = weakKeys.find((slot) => !isReached(words[slot]));
  if (stale !== undefined)
    throw new HeapCorruption(`The weak reference at ${at(stale)} outlived its target.`);
}
