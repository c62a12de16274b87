/** Forgets its oldest entries once their weights add up to more than it may hold. */
export class BoundedCache<Key, Item> {
  private readonly entries = new Map<Key, { readonly item: Item; readonly weight: number }>();
  private total = 0;

  constructor(private readonly capacity: number) {}

  get(key: Key): Item | undefined {
    return this.entries.get(key)?.item;
  }

  set(key: Key, item: Item, weight: number): Item {
    this.delete(key);
    this.total += weight;
    for (const oldest of this.entries.keys()) {
      if (this.total <= this.capacity) break;
      this.delete(oldest);
    }
    this.entries.set(key, { item, weight });
    return item;
  }

  private delete(key: Key): void {
    this.total -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
