import type { Allocator } from './allocator';
import { IdentityHashes } from './identity-hashes';
import type { Instruments } from './instruments/instruments';
import type { Memory } from './memory';
import type { Address } from './values';

/** Moves blocks for a collector, with their ids, their hashes and all else that is known of them. */
export class Mover {
  readonly hashes: IdentityHashes;

  constructor(
    private readonly memory: Memory,
    private readonly allocator: Allocator,
    private readonly instruments: Instruments,
  ) {
    this.hashes = new IdentityHashes(memory);
  }

  /** Copies `count` words of whole blocks. An overlap must be downwards. */
  moveBlocks(to: Address, from: Address, count: number): void {
    const { words } = this.memory;
    if (count > 24) words.copyWithin(to, from, from + count);
    else for (let i = 0; i < count; i++) words[to + i] = words[from + i];
    this.hashes.moved(to, from, count);
    this.instruments.moved(to, from, count);
  }

  /** Says that the moving is over, and all the blocks are now in this range, with no gaps. */
  packInto(floor: Address, top: Address): void {
    const [oldFloor, oldTop] = [this.allocator.floor, this.memory.top];
    this.hashes.vacated(oldFloor, Math.min(oldTop, floor));
    this.hashes.vacated(Math.max(oldFloor, top), oldTop);
    this.allocator.useOnly(floor, top);
  }
}
