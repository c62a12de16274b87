import type { SourceLocation, TracedCollection } from '../../../gc/execution';

/** The name of the file that was run, whose last line stands for code that is nowhere. */
export function scriptOf({ recording }: TracedCollection): string {
  return recording.locate(0).file;
}

/** `line 4` in the script itself, and `line 4 of cache.js` in another file. */
export function lineName({ file, line }: Pick<SourceLocation, 'file' | 'line'>, script: string): string {
  return file === script ? `line ${line}` : `line ${line} of ${file.replace(/^.*[\\/]/, '')}`;
}
