/** A seeded source of choices: a counter, scrambled, so that neighbouring seeds have nothing in common. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = scrambled(seed);
  }

  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return Math.floor((scrambled(this.state) / 2 ** 32) * limit);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

function scrambled(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
