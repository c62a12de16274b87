import { type Finding, type OptionLayers, takeSnapshot } from '../../gc/execution/run';
import type { FileSystem } from '../../modules/file-system';
import type { Loaded } from '../../modules/loaded';
import { Project } from '../../modules/project';
import { type PlacedScript, RunService } from '../run/run-service';
import type { WorkerNotifications } from '../worker/protocol';

const TURN_MS = 100;

export type SnapshotEnd = { readonly error?: Finding } & (
  { readonly kind: 'taken'; readonly summary: string } | { readonly kind: 'refused'; readonly reason: string }
);

export interface SnapshotTurn {
  readonly progress: string;
  /** The next pieces of the file. */
  readonly pieces: readonly Uint8Array[];
  readonly end?: SnapshotEnd & { readonly loaded: Loaded };
}

type Work = Generator<{ progress: string; piece?: Uint8Array }, SnapshotEnd>;

/** A run's worker can also take a snapshot, which the host pulls from it a turn at a time. */
export class SnapshotService extends RunService {
  private taking: { readonly project: Project; readonly work: Work } | undefined;

  constructor(
    notify: WorkerNotifications,
    private readonly moduleFiles: FileSystem,
  ) {
    super(notify, moduleFiles);
  }

  beginSnapshot(script: PlacedScript, layers: OptionLayers, collection: number | undefined): void {
    const { maxSourceSize } = layers.settings ?? {};
    const project = new Project(script, { ...script.place, files: this.moduleFiles, maxSourceSize });
    this.taking = { project, work: encoded(takeSnapshot(project.script, layers, collection)) };
  }

  continueSnapshot(): SnapshotTurn {
    if (!this.taking) throw new Error('No snapshot has been begun.');
    const { project, work } = this.taking;
    const pieces: Uint8Array[] = [];
    for (const until = performance.now() + TURN_MS; ;) {
      const { done, value } = work.next();
      if (done) return { progress: 'saving', pieces, end: { ...value, loaded: project.loaded } };
      if (value.piece) pieces.push(value.piece);
      if (performance.now() >= until) return { progress: value.progress, pieces };
    }
  }
}

function* encoded(taking: ReturnType<typeof takeSnapshot>): Work {
  let next = taking.next();
  for (; !next.done; next = taking.next()) yield { progress: next.value };
  const outcome = next.value;
  if (!outcome.snapshot) return { kind: 'refused', reason: outcome.reason, error: outcome.error };
  const encoder = new TextEncoder();
  for (const { text, share } of outcome.snapshot.chunks())
    yield { progress: `writing, ${Math.floor(100 * share)}%`, piece: encoder.encode(text) };
  return { kind: 'taken', summary: outcome.snapshot.summary, error: outcome.error };
}
