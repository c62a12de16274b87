import type { Site } from '../values';

/** A set of places in the code that is quick enough to add to at every call. */
export class SiteSet {
  private members = new Uint8Array(0);

  add(site: Site): void {
    if (site >= this.members.length) {
      const grown = new Uint8Array(2 * site + 1);
      grown.set(this.members);
      this.members = grown;
    }
    this.members[site] = 1;
  }

  has(site: Site): boolean {
    return this.members[site] === 1;
  }
}
