import { type CollectionRecord, counted, describeCollection, formatBytes } from '../gc/execution';

/** Lines for each reason. The ones a script asked for matter more than the ones that pressure started. */
const LINE_BUDGET = { explicit: 50, allocation: 10, end: 1 };

/** A line for each of the first collections, and one for each stretch of those that follow. */
export class CollectionLog {
  private readonly linesLeft = { ...LINE_BUDGET };
  private folded: CollectionRecord[] = [];

  constructor(private readonly print: (line: string) => void) {}

  add(record: CollectionRecord): void {
    if (this.linesLeft[record.reason]-- <= 0) {
      this.folded.push(record);
      return;
    }
    this.flush();
    this.print(describeCollection(record));
  }

  flush(): void {
    const { folded } = this;
    this.folded = [];
    if (folded.length > 0)
      this.print(folded.length === 1 ? describeCollection(folded[0]) : summarise(folded));
  }
}

function summarise(records: readonly CollectionRecord[]): string {
  let freed = 0;
  let freedBytes = 0;
  let longestPauseMs = 0;
  for (const record of records) {
    freed += record.freed;
    freedBytes += record.freedBytes;
    longestPauseMs = Math.max(longestPauseMs, record.pauseMs);
  }
  return (
    `... ${counted(records.length, 'more collection')}: freed ${counted(freed, 'object')} ` +
    `(${formatBytes(freedBytes)}), longest pause ${longestPauseMs.toFixed(2)} ms`
  );
}
