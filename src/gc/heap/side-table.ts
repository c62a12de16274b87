import { checkpointRange, type Restore } from './checkpoint';
import { newWords } from './host-memory';

export const enum Page {
  Shift = 16,
  Size = 1 << Shift,
  Mask = Size - 1,
}

/** Enough for two entries at every address. */
const MOST_PAGES = 2 ** 30 / Page.Size;
/** Up to this many entries, a loop is faster than a call to the host. */
const SHORT_RUN = 24;

/**
 * Numbers that are kept beside the heap, by address. All start as 0, and a page of them takes memory only once it is
 * written to. So a table grows with the part of the heap that is used, and is never copied to do so.
 */
export class SideTable {
  private readonly pages = new Array<Int32Array | undefined>(MOST_PAGES).fill(undefined);

  get(index: number): number {
    const page = this.pages[index >> Page.Shift];
    return page === undefined ? 0 : page[index & Page.Mask];
  }

  set(index: number, value: number): void {
    this.pageFor(index)[index & Page.Mask] = value;
  }

  /** Returns the sum. */
  add(index: number, change: number): number {
    return (this.pageFor(index)[index & Page.Mask] += change);
  }

  /** For writing neighbours. This entry is at `index & Page.Mask`. */
  pageFor(index: number): Int32Array {
    return this.pages[index >> Page.Shift] ?? this.addPage(index);
  }

  fill(value: number, from: number, to: number): void {
    for (let at = from, count; at < to; at += count) {
      count = Math.min(to - at, roomFrom(at));
      if (value === 0 && this.pages[at >> Page.Shift] === undefined) continue;
      this.pageFor(at).fill(value, at & Page.Mask, (at & Page.Mask) + count);
    }
  }

  /** The ranges may overlap. */
  move(to: number, from: number, count: number): void {
    const fits = (to & Page.Mask) + count <= Page.Size && (from & Page.Mask) + count <= Page.Size;
    if (fits) this.moveWithinPages(to, from, count);
    else this.moveAcrossPages(to, from, count);
  }

  checkpoint(from: number, to: number): Restore {
    const parts: Restore[] = [];
    for (let next = from; next < to; next += roomFrom(next)) {
      const [at, count] = [next, Math.min(to - next, roomFrom(next))];
      const page = this.pages[at >> Page.Shift];
      parts.push(
        page === undefined
          ? (): void => this.fill(0, at, at + count)
          : checkpointRange(() => page, at & Page.Mask, (at & Page.Mask) + count),
      );
    }
    return () => parts.forEach((restore) => restore());
  }

  private addPage(index: number): Int32Array {
    return (this.pages[index >> Page.Shift] = newWords(Page.Size));
  }

  private moveAcrossPages(to: number, from: number, count: number): void {
    if (to < from) {
      for (let done = 0, piece; done < count; done += piece) {
        piece = Math.min(count - done, roomFrom(to + done), roomFrom(from + done));
        this.moveWithinPages(to + done, from + done, piece);
      }
    } else {
      for (let left = count, piece; left > 0; left -= piece) {
        piece = Math.min(left, roomBelow(to + left), roomBelow(from + left));
        this.moveWithinPages(to + left - piece, from + left - piece, piece);
      }
    }
  }

  private moveWithinPages(to: number, from: number, count: number): void {
    const source = this.pages[from >> Page.Shift];
    if (source === undefined) return this.fill(0, to, to + count);
    const target = this.pageFor(to);
    const targetAt = to & Page.Mask;
    const sourceAt = from & Page.Mask;
    if (count > SHORT_RUN) {
      if (source === target) target.copyWithin(targetAt, sourceAt, sourceAt + count);
      else target.set(source.subarray(sourceAt, sourceAt + count), targetAt);
    } else if (to < from) {
      for (let i = 0; i < count; i++) target[targetAt + i] = source[sourceAt + i];
    } else {
      for (let i = count - 1; i >= 0; i--) target[targetAt + i] = source[sourceAt + i];
    }
  }
}

/** How many entries of its page there are from this one up. */
function roomFrom(index: number): number {
  return Page.Size - (index & Page.Mask);
}

/** How many entries there are below this one, on the page of the one just below it. */
function roomBelow(index: number): number {
  return ((index - 1) & Page.Mask) + 1;
}
