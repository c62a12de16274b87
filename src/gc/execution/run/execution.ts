import { formatCount, printableLines } from '../../../text';
import type { LineAllocation } from '../../analysis/allocations';
import { Analyst } from '../../analysis/analyst';
import type { Finding } from '../../analysis/finding';
import { WORD_BYTES } from '../../heap/values';
import { compileFinding, haltFinding, ranOutOfSteps } from './error-findings';
import { Prover } from './extra-rounds/prover';
import { cannotStart, isOutOfHostMemory, isOutOfHostRoom } from './host-limits';
import type { OptionLayers, RunOptions } from './options';
import { prepare, type Prepared } from './prepare';
import type { CollectionRecord, CollectionTotals, RunListener, RunResult, Script } from './report';
import { Session, type PendingCollection } from './session';
import { withStacks } from './stacks/find-stacks';
import { withoutSuppressed } from './suppression';
import { traceObserver } from './trace';

/** An endless loop around `gc()` makes millions of records, which would fill the host's memory. */
const MAX_RECORDS = 250_000;

/** How the script ended. It is noted at once, since extra rounds then take the session back and forth. */
interface ScriptEnd {
  readonly steps: number;
  readonly usedBytes: number;
  readonly failure: Finding | undefined;
}

/** Runs a script once, from start to end, gathering its output, collections and findings. */
export class Execution {
  readonly options: RunOptions;
  private readonly prepared: Prepared;
  private readonly session: Session | undefined;
  private readonly analyst: Analyst | undefined;
  private readonly prover: Prover | undefined;
  private readonly records: CollectionRecord[] = [];
  private totals: CollectionTotals = { collections: 0, freed: 0, liveBytes: 0 };
  private output = '';
  private outputCut = 0;
  private end: ScriptEnd | undefined = undefined;
  private inquiry: Generator<number, Finding[]> | undefined = undefined;
  private findings: Finding[] | undefined = undefined;

  /** Never throws for a bad script: what is wrong with it becomes a finding. */
  constructor(
    script: Script,
    layers: OptionLayers = {},
    private readonly listener: RunListener = {},
  ) {
    const prepared = (this.prepared = prepare(script, layers));
    const { file, options } = prepared;
    this.options = options;
    if (!prepared.unit) return;
    try {
      const session = new Session(
        prepared,
        (text) => this.write(text),
        (text) => this.end ?? listener.warning?.(printableLines(text)),
      );
      this.analyst = analystOf(session);
      this.prover = this.analyst && new Prover(session, this.analyst);
      this.session = session;
    } catch (error) {
      if (!isOutOfHostRoom(error)) throw error;
      this.prepared = { file, options, error: cannotStart() };
    }
  }

  get steps(): number {
    return this.end?.steps ?? this.session?.vm.steps ?? 0;
  }

  get usedBytes(): number {
    return this.end?.usedBytes ?? (this.session?.heap.allocator.usedWords ?? 0) * WORD_BYTES;
  }

  get collections(): readonly CollectionRecord[] {
    return this.records;
  }

  /** The script has no more output or collections to give, though `run` may go on for the findings' sake. */
  get hasEnded(): boolean {
    return this.end !== undefined || !this.session;
  }

  /** Runs for about this many steps, of a few nanoseconds each. Returns whether the run is over. */
  run(steps = Infinity): boolean {
    const { session } = this;
    if (!session) return true;
    const until = this.steps + steps;
    try {
      while (!this.end && !session.finished) {
        if (session.pending) this.collect(session, session.pending);
        else if (this.steps < until) this.runScript(session, until);
        else return false;
      }
      this.end ??= { steps: this.steps, usedBytes: this.usedBytes, failure: this.failure() };
      for (let left = until - this.steps; !this.findings;) {
        if (left <= 0) return false;
        const slice = (this.inquiry ??= this.inquire()).next();
        if (slice.done) this.findings = slice.value;
        else left -= slice.value;
      }
    } catch (error) {
      session.abandon(error);
    }
    return true;
  }

  result(): RunResult {
    const { session } = this;
    const { file } = this.prepared;
    const failure = this.failure();
    const findings = (
      session ? withoutSuppressed(this.findings ?? this.findingsSoFar(), session.vm.modules.sources) : []
    ).sort((a, b) => Number(b.file === file.name) - Number(a.file === file.name) || byPlace(a, b));
    return {
      file: file.name,
      collector: this.options.collector,
      output: this.output + (this.outputCut > 0 ? cutNotice(this.outputCut) : ''),
      findings: failure ? [...findings, failure] : findings,
      collections: this.records,
      totals: this.totals,
      steps: this.steps,
      failed: failure !== undefined,
    };
  }

  /** Once the run is over. Empty with findings off, and when the host has no memory to work them out. */
  allocations(): LineAllocation[] {
    try {
      return (!this.session?.isAbandoned && this.analyst?.allocations()) || [];
    } catch (error) {
      if (isOutOfHostMemory(error)) return [];
      throw error;
    }
  }

  /** What follows the script's end: going over the run again for the findings' sake. Yields the steps of each slice. */
  private *inquire(): Generator<number, Finding[]> {
    const { prepared, prover } = this;
    if (prover) yield* prover.prove();
    return prepared.unit ? yield* withStacks(prepared, this.findingsSoFar()) : [];
  }

  private findingsSoFar(): Finding[] {
    const failure = this.failure();
    return this.analyst?.findings(failure?.code === 'unsupported' ? failure.message : undefined) ?? [];
  }

  private failure(): Finding | undefined {
    const { session, end } = this;
    if (end) return end.failure;
    const { file, error } = this.prepared;
    return error ? compileFinding(file, error) : session?.halt && haltFinding(session, session.halt);
  }

  private runScript(session: Session, until: number): void {
    const { analyst } = this;
    session.runScript(Math.max(1, Math.min(until, analyst?.beforeSlice() ?? Infinity) - this.steps));
    analyst?.afterSlice();
    if (analyst && (this.steps >= analyst.nextTick || session.pending?.reason === 'end' || session.halt)) {
      analyst.tick(this.steps - session.vm.overhead);
    }
    if (session.halt?.code === 'out-of-memory' || ranOutOfSteps(session))
      analyst?.afterRunningOut(session.collectionCount - 1);
    if (session.halt) analyst?.afterLastCollection(session.collectionCount - 1);
  }

  private collect(session: Session, pending: PendingCollection): void {
    const { listener } = this;
    const { index, reason, site } = pending;
    if (reason !== 'allocation') this.analyst?.beforeCollection(index, reason, site);
    if (reason === 'explicit') this.prover?.noteRound(pending);
    if (listener.trace) session.collector.observer = traceObserver(session, (line) => listener.trace?.(line));
    const record = session.collect();
    if (reason === 'end') this.analyst?.afterLastCollection(index);
    if (this.records.length < MAX_RECORDS) this.records.push(record);
    const { freed, liveBytes } = record;
    this.totals = { collections: index + 1, freed: this.totals.freed + freed, liveBytes };
    listener.collection?.(record);
  }

  private write(text: string): void {
    if (this.end) return;
    const room = this.options.maxOutput - this.output.length;
    this.output += text.slice(0, room);
    this.outputCut += Math.max(0, text.length - room);
    if (this.session) this.listener.output?.(text, this.session.locate(this.session.vm.site));
  }
}

/** What stops a script from starting, found without running any of it. */
export function checkSyntax(script: Script, layers: OptionLayers = {}): Finding | undefined {
  const { file, error } = prepare(script, layers);
  return error && compileFinding(file, error);
}

export function runScript(script: Script, layers?: OptionLayers, listener?: RunListener): RunResult {
  const execution = new Execution(script, layers, listener);
  execution.run();
  return execution.result();
}

function analystOf(session: Session): Analyst | undefined {
  const { vm, heap, options } = session;
  if (!heap.instruments.provenance) return undefined;
  const analyst = new Analyst(vm, heap.instruments.provenance, vm.freesAtSafepoints);
  // What a broken collector takes for garbage may be alive.
  if (!options.fault)
    session.onGarbage = (...verdict) => analyst.beforeFreeing(session.collectionCount - 1, ...verdict);
  return analyst;
}

function byPlace(a: Finding, b: Finding): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

function cutNotice(characters: number): string {
  const remedy = 'Raise --max-output or the heapscript.maxOutput setting to keep more.';
  return `\n[The output was cut here; ${formatCount(characters)} more characters followed. ${remedy}]\n`;
}
