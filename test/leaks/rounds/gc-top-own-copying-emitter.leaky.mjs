class Channel {
  #handlers = [];
  on(fn) {
    this.#handlers = [...this.#handlers, { fn, once: false }]; // LEAK
  }
  emit(value) {
    for (const h of this.#handlers) h.fn(value);
    this.#handlers = this.#handlers.filter((h) => !h.once);
  }
}

const resized = new Channel();
class Grid {
  cells = new Array(90).fill(0);
  constructor() {
    resized.on((width) => { this.width = width; }); // LEAK
  }
}

for (let i = 0; i < 7; i++) {
  gc();
  new Grid();
  new Grid();
  resized.emit(800 + i);
}
