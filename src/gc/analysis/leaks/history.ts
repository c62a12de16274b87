/** When each thing was gathered, and when it was last used, in columns. A time of 0 is never. */
export class History {
  length = 0;
  readonly added: Int32Array;
  /** Its place in the holder was read. */
  readonly read: Int32Array;
  /** The object itself was used, by whatever path. */
  readonly used: Int32Array;
  /** In a table, where reading an entry straight after adding it is only the way to get at it. */
  isKeyed = false;

  constructor(capacity: number) {
    [this.added, this.read, this.used] = [0, 1, 2].map(() => new Int32Array(capacity));
  }

  static merge(parts: readonly History[]): History {
    if (parts.length === 1) return parts[0];
    const all = new History(parts.reduce((sum, { length }) => sum + length, 0));
    for (const { length, added, read, used, isKeyed } of parts) {
      for (let i = 0; i < length; i++) all.push(added[i], read[i], used[i]);
      all.isKeyed ||= isKeyed;
    }
    return all;
  }

  push(added: number, read: number, used: number): void {
    this.added[this.length] = added;
    this.read[this.length] = read;
    this.used[this.length++] = used;
  }

  sortedTimes(): Int32Array {
    const times = this.added.slice(0, this.length);
    let [rises, falls] = [true, true];
    for (let i = 1; i < times.length; i++) {
      rises &&= times[i - 1] <= times[i];
      falls &&= times[i - 1] >= times[i];
    }
    return rises ? times : falls ? times.reverse() : times.sort();
  }
}
