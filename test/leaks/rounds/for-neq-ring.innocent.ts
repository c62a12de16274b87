class Ring<T> {
  #slots: (T | undefined)[];
  #head = 0;
  constructor(size: number) { this.#slots = new Array(size); }
  add(item: T): void {
    this.#slots[this.#head] = item;
    this.#head = (this.#head + 1) % this.#slots.length;
  }
}

const crumbs = new Ring<{ tick: number; message: string }>(256);
for (let tick = 0; tick !== 10; tick++) {
  for (const what of ['click', 'fetch', 'render', 'idle']) crumbs.add({ tick, message: `${what} #${tick}` });
  gc();
}
