import { differOnlyInCase, MASKED, type CharacterSet, type StringSet } from './character-sets';

export const NO_MATCH = -1;

/**
 * The string that is being searched, read in place. A position is an index into all of the heap's code units.
 * Each method that takes characters returns the position after them, or `NO_MATCH`.
 */
export class Subject {
  units: Uint16Array = new Uint16Array(0);
  start = 0;
  end = 0;
  unicode = false;
  /** Steps spent here, for the matcher to collect. */
  work = 0;

  splitsPair(at: number): boolean {
    const { units } = this;
    if (!this.unicode || at <= this.start || at >= this.end) return false;
    return (units[at] & 0xfc00) === 0xdc00 && (units[at - 1] & 0xfc00) === 0xd800;
  }

  /** One character on in that direction. */
  advance(at: number, direction: number): number {
    return this.splitsPair(at + direction) ? at + 2 * direction : at + direction;
  }

  take(set: CharacterSet, at: number, direction: number): number {
    if (at === (direction > 0 ? this.end : this.start)) return NO_MATCH;
    const next = this.advance(at, direction);
    const code = this.codeBetween(at, next);
    if (code >= MASKED) this.work += set.cost;
    return set.has(code) ? next : NO_MATCH;
  }

  /** Up to `count` characters, or with `exactly`, that many or none. */
  takeRun(set: CharacterSet, from: number, direction: number, count: number, exactly: boolean): number {
    const { units, end } = this;
    const { mask } = set;
    let at = from;
    for (; count > 0; count--) {
      const unit = direction > 0 && at < end ? units[at] : MASKED;
      if (unit < MASKED) {
        if ((mask[unit >> 5] & (1 << unit)) === 0) break;
        at++;
      } else {
        const next = this.take(set, at, direction);
        if (next === NO_MATCH) break;
        at = next;
      }
    }
    this.work += ((at - from) * direction) >> 1;
    return exactly && count > 0 ? NO_MATCH : at;
  }

  /** The same characters as those from `first` to `last`. */
  takeAgain(first: number, last: number, at: number, direction: number, ignoreCase: boolean): number {
    const next = at + (last - first) * direction;
    if (next < this.start || next > this.end || this.splitsPair(next)) return NO_MATCH;
    const shift = Math.min(at, next) - first;
    for (let here = first; here < last; this.work += 2) {
      const after = this.advance(here, 1);
      const wanted = this.codeBetween(here, after);
      const found = this.codeBetween(here + shift, this.advance(here + shift, 1));
      if (wanted !== found) {
        if (!ignoreCase) return NO_MATCH;
        this.work += 20;
        if (!differOnlyInCase(wanted, found, this.unicode)) return NO_MATCH;
      }
      here = after;
    }
    return next;
  }

  /** The longest member that has at most `limit` code units. */
  takeString(set: StringSet, at: number, limit: number): number {
    const direction = set.backward ? -1 : 1;
    let edge = Math.min(Math.max(at + limit * direction, this.start), this.end);
    if (this.splitsPair(edge)) edge -= direction;
    let text = '';
    for (let i = Math.min(at, edge); i < Math.max(at, edge); i++) text += String.fromCharCode(this.units[i]);
    this.work += 200 + set.longest * 4;
    const length = set.longestIn(text);
    return length < 0 ? NO_MATCH : at + length * direction;
  }

  /** Whether just one of the characters around a position is in a set of word characters. */
  isBoundary(words: CharacterSet, at: number): boolean {
    return (this.take(words, at, -1) === NO_MATCH) !== (this.take(words, at, 1) === NO_MATCH);
  }

  /** The first position from `from` on whose character the mask does not rule out, or the end. */
  skipTo(starters: Int32Array, from: number): number {
    const { units, end } = this;
    let at = from;
    while (at < end && units[at] < MASKED && (starters[units[at] >> 5] & (1 << units[at])) === 0) at++;
    this.work += (at - from) >> 1;
    return at;
  }

  private codeBetween(a: number, b: number): number {
    const first = a < b ? a : b;
    const unit = this.units[first];
    return a - b === 1 || b - a === 1
      ? unit
      : 0x10000 + ((unit & 1023) << 10) + (this.units[first + 1] & 1023);
  }
}
