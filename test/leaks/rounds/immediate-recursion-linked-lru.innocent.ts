type Link = { key: string; ast: string[]; next: Link | null };

class ParseCache {
  private index = new Map<string, Link>();
  private oldest: Link | null = null;
  private newest: Link | null = null;
  parse(key: string): string[] {
    const hit = this.index.get(key);
    if (hit) return hit.ast;
    const link: Link = { key, ast: key.split(' '), next: null };
    if (this.newest) this.newest.next = link;
    else this.oldest = link;
    this.newest = link;
    this.index.set(key, link);
    if (this.index.size > 128) {
      this.index.delete(this.oldest!.key);
      this.oldest = this.oldest!.next;
    }
    return link.ast;
  }
}

const cache = new ParseCache();
let turns = 0;
(function turn() {
  for (let i = 0; i < 4; i++) cache.parse(`a + ${turns} * ${i}`);
  gc();
  if (++turns < 7) setImmediate(turn);
})();
