import type { Script } from '../gc/execution/run';
import type { LoadedFile } from './loaded';

export interface RunFile {
  /** The name that the run's locations use. */
  readonly file: string;
  readonly uri: string;
  readonly text: string;
}

/** A script and the files that its run loaded, as the editor knows them. */
export class RunFiles {
  readonly main: RunFile;
  private readonly byName = new Map<string, RunFile>();
  private readonly byUri = new Map<string, RunFile>();
  private readonly edited = new Set<RunFile>();

  constructor(
    uri: string,
    { file, text }: Script,
    private readonly uriOfPath: (path: string) => string,
  ) {
    this.keep((this.main = { file, uri, text }));
  }

  get all(): RunFile[] {
    return [...this.byName.values()];
  }

  /** Whether any text that was given to `compare` last is not the one that ran. */
  get isOutOfDate(): boolean {
    return this.edited.size > 0;
  }

  add(files: readonly LoadedFile[]): void {
    for (const { file, path, text } of files) this.keep({ file, text, uri: this.uriOfPath(path) });
  }

  named(file: string): RunFile | undefined {
    return this.byName.get(file);
  }

  /** For a name that is not a loaded file's, this gives the script's own URI. */
  uriOf(file: string): string {
    return (this.named(file) ?? this.main).uri;
  }

  at(uri: string): RunFile | undefined {
    return this.byUri.get(uri);
  }

  compare(uri: string, text: string): void {
    const file = this.at(uri);
    if (!file) return;
    if (isSameText(file.text, text)) this.edited.delete(file);
    else this.edited.add(file);
  }

  hasSameTexts(other: RunFiles): boolean {
    return (
      this.byName.size === other.byName.size &&
      this.all.every(({ file, text }) => other.named(file)?.text === text)
    );
  }

  private keep(file: RunFile): void {
    this.byName.set(file.file, file);
    this.byUri.set(file.uri, file);
  }
}

/** Ignores line endings, since the editor normalises those of a file that mixes them. */
export function isSameText(a: string, b: string): boolean {
  return a === b || a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n');
}
