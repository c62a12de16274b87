import { type CollectionRecord, describeCollection } from '../gc/execution/run';
import { counted, formatBytes } from '../text';

/** Lines for each reason. The ones a script asked for matter more than the ones that pressure started. */
const LINE_BUDGET = { explicit: 50, allocation: 10, end: 1 };

/** Collections that get no line of their own. There may be millions, so only their sums are kept. */
interface Stretch {
  readonly first: CollectionRecord;
  count: number;
  freed: number;
  freedBytes: number;
  longestPauseMs: number;
}

/** A line for each of the first collections, and one for each stretch of those that follow. */
export class CollectionLog {
  private readonly linesLeft = { ...LINE_BUDGET };
  private folded: Stretch | undefined;

  constructor(private readonly print: (line: string) => void) {}

  add(record: CollectionRecord): void {
    if (this.linesLeft[record.reason]-- > 0) {
      this.flush();
      this.print(describeCollection(record));
      return;
    }
    const stretch = (this.folded ??= { first: record, count: 0, freed: 0, freedBytes: 0, longestPauseMs: 0 });
    stretch.count++;
    stretch.freed += record.freed;
    stretch.freedBytes += record.freedBytes;
    stretch.longestPauseMs = Math.max(stretch.longestPauseMs, record.pauseMs);
  }

  flush(): void {
    const { folded } = this;
    this.folded = undefined;
    if (folded) this.print(folded.count === 1 ? describeCollection(folded.first) : summarise(folded));
  }
}

function summarise({ count, freed, freedBytes, longestPauseMs }: Stretch): string {
  return (
    `... ${counted(count, 'more collection')}: freed ${counted(freed, 'object')} ` +
    `(${formatBytes(freedBytes)}), longest pause ${longestPauseMs.toFixed(2)} ms`
  );
}
