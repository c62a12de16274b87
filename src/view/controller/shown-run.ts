import type { CollectionRecord, Finding, RunResult } from '../../gc/execution/run';
import { buildTimeline } from '../memory/timeline';
import type { AnyReply, ListedFinding, Query, RunState } from '../protocol';
import { listFindings, pageOfFindings } from './finding-list';
import { type ScriptContext, type ScriptLaunch, ShownScript } from './shown-script';

/** A note for the end of a line. */
export interface LineMarker {
  readonly uri: string;
  readonly line: number;
  readonly text: string;
}

const MAX_RECORDS_PER_REPLY = 2000;

/** A run of a script from start to end. Its heaps are its collections, which arrive while it runs. */
export class ShownRun extends ShownScript {
  constructor(
    context: ScriptContext,
    launch: ScriptLaunch,
    state: RunState,
    public records: CollectionRecord[] = [],
    public findings?: ListedFinding[],
  ) {
    super(context, launch, state);
  }

  /** For the line that started the collection on show, as long as the lines are those that ran. */
  get lineMarker(): LineMarker | undefined {
    const record = this.records.at(this.context.controller.view.position.collection);
    if (!record || this.state.isOutOfDate) return undefined;
    const when = record.reason === 'end' ? 'ran when the script ended' : 'started here';
    const { file, line } = record.location;
    return { uri: this.files.uriOf(file), line, text: `← collection ${record.index + 1} ${when}` };
  }

  addCollections(records: readonly CollectionRecord[]): void {
    if (records.length === 0) return;
    for (const record of records) this.records.push(record);
    this.update({ collectionCount: this.records.length });
  }

  scriptEnded(): void {
    this.update({ hasEnded: true });
  }

  finish(result: RunResult): void {
    this.records = [...result.collections];
    this.findings = listFindings(result.findings);
    const error = result.failed ? result.findings.find(({ severity }) => severity === 'error') : undefined;
    this.update({
      status: result.failed ? 'failed' : 'finished',
      collectionCount: this.records.length,
      findingCount: result.findings.length,
      problem: error && problemOf(error),
    });
    // The verifier stops a run at the collection that did the damage.
    if (error?.code === 'heap-corruption') this.skipTo(result.totals.collections - 1);
  }

  cancelled(): void {
    this.update({ status: 'cancelled' });
  }

  crashed(message: string): void {
    this.update({ status: 'crashed', problem: { message } });
  }

  /** Goes to the finding's collection and highlights its objects. False if this run cannot have made it. */
  showFinding({ file, evidence }: Finding): boolean {
    if (!this.isOnShow || !evidence || !this.files.named(file) || !this.records[evidence.collection])
      return false;
    const { controller } = this.context;
    controller.comparison?.setOpen(false);
    controller.show(this, {
      position: { collection: evidence.collection, time: 0 },
      playing: false,
      selection: { ids: evidence.ids, pathIds: evidence.pathIds },
      preferences: { ...controller.view.preferences, detailsTab: 'Summary', detailsOpen: true },
    });
    return true;
  }

  async answer(query: Query): Promise<AnyReply> {
    const { records } = this;
    switch (query.name) {
      case 'findings':
        return { status: 'ok', value: pageOfFindings(this.findings ?? [], query.params.from) };
      case 'timeline':
        return { status: 'ok', value: buildTimeline(records, query.params.buckets) };
      case 'collections': {
        const { from, count } = query.params;
        return { status: 'ok', value: records.slice(from, from + Math.min(count, MAX_RECORDS_PER_REPLY)) };
      }
      default:
        // A replay towards a collection that never came would run for as long as the script does.
        if (records[query.params.collection]) return this.askReplay(query);
        return { status: 'error', message: `This run has no collection ${query.params.collection + 1}.` };
    }
  }

  private skipTo(collection: number): void {
    const { controller } = this.context;
    if (!this.isOnShow || !this.records[collection] || collection <= controller.view.position.collection)
      return;
    controller.show(this, { ...controller.view, position: { collection, time: 0 } });
  }
}

function problemOf({ message, file, line, column, endLine, endColumn }: Finding): RunState['problem'] {
  return { message, location: { file, line, column, endLine, endColumn } };
}
