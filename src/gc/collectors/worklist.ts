import type { Address } from '../heap/values';

/** A stack of blocks that grows as needed, so that no shape of data can overflow the host's own stack. */
export class Worklist {
  private blocks: Int32Array;
  length = 0;

  constructor(capacity = 1024) {
    this.blocks = new Int32Array(capacity);
  }

  push(block: Address): void {
    if (this.length === this.blocks.length) this.grow();
    this.blocks[this.length++] = block;
  }

  pop(): Address {
    return this.blocks[--this.length];
  }

  /** From the bottom. */
  at(index: number): Address {
    return this.blocks[index];
  }

  private grow(): void {
    const grown = new Int32Array(this.length * 2);
    grown.set(this.blocks);
    this.blocks = grown;
  }
}
