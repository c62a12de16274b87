import type { RunBatch } from './run-batch';

/**
 * A run that misses a module is started again, and is the same run as far as the miss. This makes one run of all the
 * attempts, by passing on only what comes before a miss and has not been passed on already.
 */
export class UnseenBatches {
  private seen = { output: 0, collections: 0 };
  private position = { output: 0, collections: 0 };
  private hasMissed = false;

  constructor(private readonly pass: (batch: RunBatch) => void) {}

  restart(): void {
    this.position = { output: 0, collections: 0 };
    this.hasMissed = false;
  }

  take(batch: RunBatch): void {
    this.hasMissed ||= batch.loaded?.missed !== undefined;
    if (this.hasMissed) return;
    const { seen, position } = this;
    const output = batch.output.slice(seen.output - position.output);
    const collections = batch.collections.slice(seen.collections - position.collections);
    position.output += batch.output.length;
    position.collections += batch.collections.length;
    seen.output += output.length;
    seen.collections += collections.length;
    this.pass({ ...batch, output, collections });
  }
}
