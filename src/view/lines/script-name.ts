import type { TracedCollection } from '../../gc/execution/replay';

/** The name of the file that was run, whose last line stands for code that is nowhere. */
export function scriptOf({ recording }: TracedCollection): string {
  return recording.locate(0).file;
}
