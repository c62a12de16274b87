import type { Heap } from './heap';
import { Header, Kind } from './layout';
import { Outline, type OutlineEdge } from './outline';
import { toAddress, WORD_BYTES, type Address } from './values';

/** What a collection did wrong. Blocks go by the addresses that they had before it, or by when they were made. */
export type Damage =
  | { readonly type: 'broken'; readonly edge: OutlineEdge }
  | { readonly type: 'dangling'; readonly holderBirth: number; readonly offset: number }
  | { readonly type: 'spared'; readonly birth: number };

export class HeapCorruption extends Error {
  constructor(
    message: string,
    readonly damage?: Damage,
  ) {
    super(message);
  }
}

export interface Expectations {
  /** The collection was one that leaves no garbage. */
  readonly isComplete: boolean;
  readonly mayHaveMarks: boolean;
}

/** Checks the heap after a collection. `before` is its outline from the start, which no collection may change. */
export function verifyHeap(heap: Heap, before: Outline, { isComplete, mayHaveMarks }: Expectations): void {
  checkBlocks(heap, mayHaveMarks);
  const after = new Outline(heap);
  const edge = before.firstLostIn(after);
  if (edge) {
    const message = `The word at ${at(heap, edge.slot)} no longer leads to the block that was at ${at(heap, edge.target)}.`;
    throw new HeapCorruption(message, { type: 'broken', edge });
  }
  heap.forEachIntactBlock((block) => checkFields(heap, block, after));
  if (edge === null) throw new HeapCorruption('A weak reference leads to a block that it never pointed to.');
  if (isComplete) checkNoGarbage(heap, after);
  checkFreeLists(heap);
}

function at(heap: Heap, address: Address): string {
  return `address ${heap.byteAddress(address)}`;
}

function checkBlocks(heap: Heap, mayHaveMarks: boolean): void {
  let used = 0;
  let objects = 0;
  heap.forEachBlock((block) => {
    const size = heap.sizeOf(block);
    if (size === 0 || block + size > heap.top || heap.kindOf(block) > Kind.Last) {
      throw new HeapCorruption(`The header at ${at(heap, block)} is damaged.`);
    }
    if (!mayHaveMarks && heap.marks.has(block))
      throw new HeapCorruption(`The block at ${at(heap, block)} is still marked.`);
    if (heap.kindOf(block) !== Kind.Free) used += size;
    if (heap.isScriptObject(block)) objects++;
  });
  if (used !== heap.allocator.usedWords || objects !== heap.scriptObjects) {
    const counted = `${heap.scriptObjects} objects in ${heap.allocator.usedWords * WORD_BYTES} bytes`;
    throw new HeapCorruption(`The heap counts ${counted}, but holds ${objects} in ${used * WORD_BYTES}.`);
  }
}

/** Garbage and weak references too must point only to allocated blocks, as a later collection may read them. */
function checkFields(heap: Heap, block: Address, outline: Outline): void {
  const end = heap.kindOf(block) >= Kind.WeakTable ? block + heap.sizeOf(block) : block;
  for (let slot = block + Header.Words; slot < end; slot++) {
    const value = heap.words[slot];
    if (!heap.isCollectable(value) || outline.isBlock(toAddress(value))) continue;
    throw new HeapCorruption(
      `The word at ${at(heap, slot)} points to ${at(heap, toAddress(value))}, where no block is allocated.`,
      {
        type: 'dangling',
        holderBirth: heap.instruments.provenance?.timeOf(block) ?? 0,
        offset: slot - block,
      },
    );
  }
}

function checkNoGarbage(heap: Heap, outline: Outline): void {
  let spared: Address | undefined;
  heap.forEachIntactBlock((block) => {
    if (outline.reaches(block)) return;
    if (spared === undefined || (heap.isScriptObject(block) && !heap.isScriptObject(spared))) spared = block;
  });
  if (spared === undefined) return;
  const birth = heap.instruments.provenance?.timeOf(spared) ?? 0;
  throw new HeapCorruption(`The block at ${at(heap, spared)} survived, but nothing reaches it.`, {
    type: 'spared',
    birth,
  });
}

function checkFreeLists(heap: Heap): void {
  const unlisted = new Set<Address>();
  const { from = heap.start, to = heap.start } = heap.unswept ?? {};
  heap.forEachBlock((block) => {
    const isSetAside = block < heap.allocator.floor || (from <= block && block < to);
    const isInUse = block === heap.allocator.cursor && heap.allocator.cursor < heap.allocator.cursorEnd;
    if (heap.kindOf(block) === Kind.Free && !isSetAside && !isInUse) unlisted.add(block);
  });
  for (const block of heap.allocator.freeLists.blocks()) {
    if (!unlisted.delete(block))
      throw new HeapCorruption(`A free list holds ${at(heap, block)}, which is not free.`);
  }
  for (const block of unlisted)
    throw new HeapCorruption(`The free block at ${at(heap, block)} is on no free list.`);
}
