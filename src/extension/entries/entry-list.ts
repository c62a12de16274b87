/** A script that has run as a program of its own. All files are URIs, as text. */
interface Entry {
  readonly script: string;
  readonly modules: Set<string>;
  /** False for a `.heap` file that has only been checked in the background. */
  readonly isChosen: boolean;
  /** The user wants it run by itself, although another entry loads it. */
  isAlone: boolean;
}

export type SavedEntries = readonly {
  readonly script: string;
  readonly modules: readonly string[];
  readonly isAlone: boolean;
}[];

const MAX_SAVED = 30;

/** Which scripts are the entries of programs, and which modules each has loaded. */
export class EntryList {
  /** The one that the user ran last comes first. */
  private entries: Entry[];

  constructor(saved: SavedEntries = []) {
    this.entries = saved.map((entry) => ({ ...entry, modules: new Set(entry.modules), isChosen: true }));
  }

  /** Without untitled files, whose names go to others, and packages, which can have thousands of files. */
  get saved(): SavedEntries {
    return this.entries
      .filter(({ script, isChosen }) => isChosen && !script.startsWith('untitled:'))
      .slice(0, MAX_SAVED)
      .map(({ script, modules, isAlone }) => ({
        script,
        modules: [...modules].filter((module) => !module.includes('/node_modules/')),
        isAlone,
      }));
  }

  /** The entries that are the file or load it. The first is the one that Run GC there means. */
  scriptsOf(file: string): string[] {
    const importers = this.importersOf(file);
    const own = this.entryAt(file);
    if (!own) return importers;
    return own.isAlone ? [file, ...importers] : [...importers, file];
  }

  /** The entries that are at the path or load a file there. It may be a folder's. */
  scriptsUsing(path: string): string[] {
    return this.entries
      .filter(({ script, modules }) => [script, ...modules].some((file) => isUnder(path, file)))
      .map(({ script }) => script);
  }

  modulesOf(script: string): ReadonlySet<string> {
    return this.entryAt(script)?.modules ?? new Set();
  }

  isChosen(script: string): boolean {
    return this.entryAt(script)?.isChosen ?? false;
  }

  /** The user runs the script. If another entry loads it, it stands alone until the user runs that one again. */
  choose(script: string): void {
    const modules = new Set(this.modulesOf(script));
    const isAlone = this.importersOf(script).length > 0;
    this.remove(script);
    for (const other of this.entries) if (modules.has(other.script)) other.isAlone = false;
    this.entries.unshift({ script, modules, isChosen: true, isAlone });
  }

  /** A run that stopped early may not have reached every import, so only a whole one takes modules away. */
  noteLoaded(script: string, modules: readonly string[], isWhole: boolean): void {
    let entry = this.entryAt(script);
    if (!entry) this.entries.push((entry = { script, modules: new Set(), isChosen: false, isAlone: false }));
    if (isWhole) entry.modules.clear();
    for (const module of modules) if (module !== script) entry.modules.add(module);
  }

  /** Takes away the entry at a path, or all those in a folder. */
  remove(path: string): void {
    this.entries = this.entries.filter(({ script }) => !isUnder(path, script));
  }

  /** Follows a file or a folder to its new name. */
  rename(from: string, to: string): void {
    const moved = (file: string): string => (isUnder(from, file) ? to + file.slice(from.length) : file);
    this.remove(to);
    this.entries = this.entries.map((entry) => ({
      ...entry,
      script: moved(entry.script),
      modules: new Set([...entry.modules].map(moved)),
    }));
  }

  private importersOf(file: string): string[] {
    return this.entries.filter(({ modules }) => modules.has(file)).map(({ script }) => script);
  }

  private entryAt(script: string): Entry | undefined {
    return this.entries.find((entry) => entry.script === script);
  }
}

function isUnder(path: string, file: string): boolean {
  return file === path || file.startsWith(`${path}/`);
}
