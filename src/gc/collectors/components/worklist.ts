import type { Restore } from '../../heap/checkpoint';
import { newWords } from '../../heap/host-memory';
import type { Address } from '../../heap/values';

/** A stack of blocks that grows as needed, so that no shape of data can overflow the host's own stack. */
export class Worklist {
  private blocks: Int32Array;
  length = 0;

  constructor(capacity = 1024) {
    this.blocks = newWords(capacity);
  }

  push(block: Address): void {
    if (this.length === this.blocks.length) this.grow();
    this.blocks[this.length++] = block;
  }

  pop(): Address {
    return this.blocks[--this.length];
  }

  /** What `pop` would give. */
  get top(): Address {
    return this.blocks[this.length - 1];
  }

  /** `index` counts from the bottom. */
  at(index: number): Address {
    return this.blocks[index];
  }

  toArray(): Address[] {
    return Array.from(this.blocks.subarray(0, this.length));
  }

  /** Drops the blocks that fail the test, asking from the bottom up. */
  keep(test: (block: Address) => boolean): void {
    const { blocks, length } = this;
    this.length = 0;
    for (let i = 0; i < length; i++) if (test(blocks[i])) blocks[this.length++] = blocks[i];
  }

  checkpoint(): Restore {
    const saved = this.blocks.slice(0, this.length);
    return () => {
      this.blocks.set(saved);
      this.length = saved.length;
    };
  }

  private grow(): void {
    const grown = newWords(this.length * 2);
    grown.set(this.blocks);
    this.blocks = grown;
  }
}
