class PageCache {
  constructor(options) {
    this.limit = options.limit;
    this.pages = new Map();
    this.order = [];
  }
  put(url, page) {
    this.pages.set(url, page); // LEAK
    this.order.push(url); // LEAK
    if (this.order.length > this.limit) this.pages.delete(this.order.shift());
  }
}

const cache = new PageCache({ max: 10 }); // LEAK
function crawl(depth) {
  if (depth <= 0) return;
  for (let i = 0; i < 6; i++) cache.put(`/d${depth}/p${i}`, { links: [i, depth] }); // LEAK
  gc();
  crawl(depth - 1);
}
crawl(7);
