import { DEFAULT_OPTIONS, type OptionLayers, type Script } from '../gc/execution/run';
import { type Content, type Entries, type Fetched, NotFetchedError, nothingFetched } from './fetched-files';
import { type Loaded, MAX_REQUESTS } from './loaded';
import { ModuleError } from './module-error';
import { noFileSystem } from './no-file-system';
import { folderOf, hostPathOf } from './paths';
import { Project, type ScriptPlace } from './project';
import type { ResolveRequest } from './resolver';

/** A file system that must be waited for. It takes the host's own paths, and never rejects. */
export interface FileSource {
  /** Without links and devices. Empty for a folder that cannot be read. */
  list(folder: string): Promise<Entries>;
  read(path: string, limit: number): Promise<Content>;
}

type PlacedText = Pick<Script, 'file' | 'text' | 'typescript'> & { readonly place?: ScriptPlace };
type Scanned = Pick<Script, 'text' | 'typescript'>;

/**
 * Guesses the modules that a text names. A false match costs one lookup, and one that is missed is fetched when the run
 * asks.
 */
const NAMED_MODULE = /\b(?:(require)\s*\(\s*|import\s*\(\s*|(?:import|from)\s*)(['"`])([^'"`\n]{1,500})\2/g;

/** Copies a script's modules out of a file source before it runs. */
export class ModuleFetcher {
  /** What earlier runs asked for under computed names, by the script's path. */
  private readonly missed = new Map<string | undefined, Map<string, ResolveRequest>>();

  constructor(private readonly source: FileSource) {}

  /** The engine cannot wait for a file, so `attempt` is repeated for as long as it asks for one that was not fetched. */
  async supply<Placed extends PlacedText, Report extends { readonly loaded: Loaded }>(
    script: Placed,
    { settings }: OptionLayers,
    signal: AbortSignal,
    attempt: (script: Placed) => Promise<Report>,
  ): Promise<Report> {
    const path = script.place?.path;
    const known = (): number => this.missed.get(path)?.size ?? 0;
    for (;;) {
      const before = known();
      const report = await attempt(await this.fetchAhead(script, settings?.maxSourceSize, signal));
      this.learn(path, report.loaded);
      if (!report.loaded.missed || known() === before) return report;
    }
  }

  /** The script with a fresh copy of all that it is known to load. One that is on a disk is left as it is. */
  async fetchAhead<Placed extends PlacedText>(
    script: Placed,
    maxSourceSize: number = DEFAULT_OPTIONS.maxSourceSize,
    signal?: AbortSignal,
  ): Promise<Placed> {
    if (!script.place?.fetched) return script;
    const copy = new FetchCache(this.source, signal);
    const place = { ...script.place, fetched: copy.fetched };
    const project = new Project(script, { ...place, files: noFileSystem, maxSourceSize });
    const seen = new Set<string>();
    let room = maxSourceSize - script.text.length;

    const follow = async (request: ResolveRequest): Promise<void> => {
      const found = await copy.attempt(() => project.open(request));
      if (!found || seen.has(found.path)) return;
      seen.add(found.path);
      if ((room -= found.source.text.length) >= 0) await scan(found.source, folderOf(found.path));
    };
    const scan = (source: Scanned, folder: string): Promise<unknown> =>
      Promise.all(requestsIn(source, folder).map(follow));

    await Promise.all([
      copy.attempt(() => project.ownSyntax()),
      project.folder && scan(project.script, project.folder),
      ...[...(this.missed.get(place.path)?.values() ?? [])].map(follow),
    ]);
    return { ...script, place };
  }

  /** Notes what a run missed, for the next `fetchAhead`. */
  learn(path: string | undefined, { missed = [] }: Loaded): void {
    if (missed.length === 0) return;
    const known = this.missed.get(path) ?? new Map<string, ResolveRequest>();
    for (const request of missed.slice(0, MAX_REQUESTS - known.size))
      known.set(
        JSON.stringify([request.specifier, request.folder, request.how, request.isFromTypeScript]),
        request,
      );
    this.missed.set(path, known);
  }
}

function requestsIn({ text, typescript }: Scanned, folder: string): ResolveRequest[] {
  return [...text.matchAll(NAMED_MODULE)].slice(0, MAX_REQUESTS).map(([, require, , specifier]) => ({
    specifier,
    folder,
    how: require ? 'require' : 'import',
    importer: '',
    isFromTypeScript: typescript !== undefined,
  }));
}

/** Fetches each folder and file once, however many are waiting for it. */
class FetchCache {
  readonly fetched: Fetched = nothingFetched();
  private readonly fetches = new Map<string, Promise<unknown>>();

  constructor(
    private readonly source: FileSource,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Repeats `look` until the copy has all that it needs. Its other failures are left for the run to report. */
  async attempt<Result>(look: () => Result): Promise<Result | undefined> {
    while (!this.signal?.aborted) {
      try {
        return look();
      } catch (error) {
        if (error instanceof NotFetchedError) await this.fetch(error);
        else if (error instanceof ModuleError || error instanceof RangeError) break;
        else throw error;
      }
    }
    return undefined;
  }

  private fetch({ path, limit }: NotFetchedError): Promise<unknown> {
    const { folders, contents } = this.fetched;
    const key = limit === undefined ? `${path}/` : path;
    const fetch =
      this.fetches.get(key) ??
      (limit === undefined
        ? this.source.list(hostPathOf(path)).then((entries) => folders.set(path, entries))
        : this.source.read(hostPathOf(path), limit).then((content) => contents.set(path, content)));
    this.fetches.set(key, fetch);
    return fetch;
  }
}
