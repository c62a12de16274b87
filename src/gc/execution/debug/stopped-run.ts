import { NO_NODE, Retention } from '../../../graph';
import { objectsAndBytes, type SourceLocation } from '../../../text';
import { ArenaGraph } from '../../analysis/arena/arena-graph';
import { formatValue } from '../../builtins/format';
import { Op } from '../../compiler/opcodes';
import { arenaBytes } from '../../heap/arena-bytes';
import type { Restore } from '../../heap/checkpoint';
import { Kind, ScopeField } from '../../heap/layout';
import type { Site } from '../../heap/values';
import { wouldBeCaught } from '../../vm/interpreter/exceptions';
import type { Machine } from '../../vm/machine';
import { describeException, stackText } from '../../vm/objects/errors';
import {
  closedOver,
  fileOf,
  globalBindings,
  lineName,
  localBindings,
  scopeBindings,
  scopeChain,
  scriptFrame,
  scriptFrames,
} from './bindings';
import type { CaughtThrows } from './caught-throws';
import { titleOf, type CodeMap } from './code-map';
import { collectorLists, collectorScopes, type NamedScope } from './collector-scopes';
import type { CollectorStops } from './collector-stops';
import type { Moment, StoreTarget } from './moment';
import { bindingRows, listOf, note, valueRow, type VariableRow } from './rows';
import type { SeekableExecution } from './seekable-execution';

/** The user asked for something that cannot be done here. The message says why. */
export class DebuggerError extends Error {}

export interface StackEntry {
  readonly name: string;
  readonly location: SourceLocation;
  /** Undefined for the collector, and once the script has ended. */
  readonly site: Site | undefined;
}

export interface Thrown {
  readonly text: string;
  readonly isCaught: boolean;
  readonly stack?: string;
}

export interface ConsoleResult {
  readonly row?: VariableRow;
  /** In full, as `print` would show it. */
  readonly text?: string;
  readonly error?: string;
  readonly output: string;
  readonly isEdit: boolean;
}

interface Parts {
  readonly execution: SeekableExecution;
  readonly code: CodeMap;
  readonly throws: CaughtThrows;
  /** To the run as it was on stopping. */
  readonly restore: Restore;
  readonly collector: CollectorStops | undefined;
  edited(): void;
}

/**
 * A run that stands still. Looking at it may make built-ins and garbage, all of which is undone before it moves.
 * Rows hold addresses, so those read before `version` last changed must not be asked for their children.
 */
export class StoppedRun {
  version = 0;
  readonly collector: CollectorStops | undefined;
  private readonly vm: Machine;
  private restore: Restore;
  private lastId: number;

  constructor(
    private readonly parts: Parts,
    public moment: Moment,
  ) {
    ({ restore: this.restore, collector: this.collector } = parts);
    this.vm = parts.execution.session.vm;
    this.lastId = this.vm.heap.instruments.provenance?.lastId ?? 0;
  }

  /** Inside a collection, what the collector has just done. */
  get narration(): string | undefined {
    const ended =
      this.vm.frameTop === 0 ? 'The script has ended. Step Into enters its last collection.' : undefined;
    return this.collector?.at(this.moment.time ?? 0).sentence ?? ended;
  }

  /** What is about to be thrown, or what has stopped the run. */
  get thrown(): Thrown | undefined {
    const { vm } = this;
    const { halt } = this.parts.execution.session;
    if (halt) return { text: halt.message, isCaught: false };
    if (vm.pendingError)
      return { text: `${vm.pendingError.type}: ${vm.pendingError.message}`, isCaught: this.isCaught };
    if (!this.isAtThrow) return undefined;
    const value = vm.heap.words[vm.sp - 1];
    const stack = vm.heap.kindOfValue(value) === Kind.Error ? stackText(vm, value) : undefined;
    return {
      text: describeException(vm, value).replace(/^Uncaught /, ''),
      isCaught: this.isCaught,
      stack,
    };
  }

  /** Innermost first. The other methods take an index into this, or none for the global scope. */
  stack(): StackEntry[] {
    const { code, execution } = this.parts;
    const { session } = execution;
    const entries = [...scriptFrames(this.vm)].map((frame, index): StackEntry => {
      const site = index === 0 && this.collector ? session.pending?.site || frame.pc : frame.pc;
      const starting = frame.fp === this.vm.fp && !this.vm.pendingError ? code.statementAt(site) : undefined;
      return {
        name: titleOf(frame.function),
        location: starting?.location ?? session.locate(site),
        site: frame.pc,
      };
    });
    if (entries.length === 0) {
      const name = this.vm.frameTop === 0 ? '(end of script)' : '(event loop)';
      const site = this.vm.frameTop === 0 ? 0 : this.vm.site;
      entries.push({ name, location: session.locate(session.halt?.sites?.[0] ?? site), site: undefined });
    }
    if (!this.collector) return entries;
    const { phase } = this.collector.at(this.moment.time ?? 0);
    const { kind } = this.collector.collection.record;
    const sort = kind === 'full' || kind === 'release' ? '' : ` (${kind})`;
    const name = `${session.options.collector}${sort}: ${phase === 'before' ? 'starting' : phase}`;
    return [{ name, location: entries[0].location, site: undefined }, ...entries];
  }

  scopes(index: number | undefined): NamedScope[] {
    const { vm, collector } = this;
    if (collector && index === 0) {
      this.forgetLooks();
      return collectorScopes(this.parts.execution.session, collector, this.moment.time ?? 0);
    }
    const frame = scriptFrame(vm, this.callIndex(index));
    const title = fileOf(vm, frame) === this.parts.execution.session.file ? 'Global' : 'Module';
    const globals = { name: title, children: bindingRows(vm, globalBindings(vm, frame)) };
    if (!frame) return [globals];
    const locals = localBindings(vm, frame);
    const closures = scopeChain(vm, closedOver(vm, frame)).flatMap((scope) => {
      const { owner } = vm.program.scopes[vm.heap.words[scope + ScopeField.Layout]];
      const bindings = scopeBindings(vm, scope).filter(({ name }) => !/^[%#]/.test(name));
      return bindings.length === 0
        ? []
        : { name: owner ? `Closure (${owner})` : 'Closure', children: bindingRows(vm, bindings) };
    });
    const local = { name: 'Local', children: bindingRows(vm, locals, frame.function.index), isLocal: true };
    return [
      ...(frame.function.isTopLevel && locals.length === 0 ? [] : [local]),
      ...closures,
      globals,
      ...(index === 0 ? [...this.exceptionScope(), ...collectorLists(this.parts.execution.session)] : []),
    ];
  }

  /** With `mayEdit`, what the code changes stays changed and becomes part of the run. Without, it is undone. */
  evaluate(index: number | undefined, text: string, mayEdit: boolean, into?: StoreTarget): ConsoleResult {
    const { execution } = this.parts;
    const request = {
      type: 'evaluate',
      steps: this.moment.steps,
      frame: this.callIndex(index),
      text,
      into,
    } as const;
    const trial = execution.evaluate(request);
    const isEdit = mayEdit && trial.effect === 'edit';
    let { value, error, output } = trial;
    if (isEdit) {
      this.forgetLooks();
      this.requireEditable();
      ({ value, error, output } = execution.edit(request) ?? trial);
      this.restore = execution.keep();
      this.lastId = this.vm.heap.instruments.provenance?.lastId ?? 0;
      this.parts.edited();
    }
    const shown =
      error === undefined
        ? { row: valueRow(this.vm, text, value, `(${text})`), text: this.inFull(value) }
        : { error };
    if (isEdit || trial.effect === 'none') return { ...shown, output, isEdit };
    this.forgetLooks();
    return {
      ...shown,
      row: shown.row && { ...shown.row, children: undefined, object: undefined },
      output,
      isEdit,
    };
  }

  /** The shortest path from a root, a line for each link. */
  whyAlive(id: number): string {
    if (id > this.lastId) return 'This object was made just to show this value, and nothing holds it.';
    const graph = new ArenaGraph(this.vm, this.vm.heap.hasRawRoots);
    const retention = new Retention(graph);
    const node = graph.nodeOfId(id);
    if (node === NO_NODE) return `#${id} has been freed.`;
    const path = retention.whyAlive(node);
    if (!path) return `${graph.name(node)} is not alive: no root reaches it, so a full trace will free it.`;
    const { objects, bytes } = retention.retained(node);
    const links = path.links.map(
      ({ name, target, storedAt }) =>
        `  ${name} holds ${graph.name(target)}${storedAt ? `, stored on ${lineName(this.vm, storedAt)}` : ''}`,
    );
    if (path.omitted > 0) links.splice(links.length / 2, 0, `  (${path.omitted} more links)`);
    return [
      `${graph.name(node)} is alive through ${path.text}, and keeps ${objectsAndBytes(objects, bytes)}:`,
      ...links,
    ].join('\n');
  }

  /** The part of the range that is in the arena, as the collector has left it so far. */
  readMemory(from: number, count: number): Uint8Array {
    const { heap, collector } = this.parts.execution.session;
    const read = (): Uint8Array => arenaBytes(heap, from, count, Object.values(collector.pointers()));
    this.forgetLooks();
    return this.collector ? this.collector.recording.at(this.moment.time ?? 0, read) : read();
  }

  moveTo(time: number): void {
    this.moment = { ...this.moment, time };
  }

  requireEditable(): void {
    const { pending, finished } = this.parts.execution.session;
    if (finished || this.vm.frameTop === 0)
      throw new DebuggerError('The script has ended, so nothing can be changed. Step back first.');
    if (pending)
      throw new DebuggerError(
        'Nothing can be changed while a collection is under way. Step out of it first.',
      );
  }

  forgetLooks(): void {
    this.restore();
    this.version++;
  }

  private get isCaught(): boolean {
    return wouldBeCaught(this.vm) && !this.parts.throws.isFatal;
  }

  private get isAtThrow(): boolean {
    return this.vm.frameTop > 0 && this.vm.program.opAt(this.vm.pc) === Op.Throw;
  }

  private callIndex(index: number | undefined): number | undefined {
    return index === undefined ? undefined : Math.max(0, this.collector ? index - 1 : index);
  }

  private inFull(value: number): string {
    return formatValue(this.vm, value, { budget: 1_000_000 });
  }

  private exceptionScope(): NamedScope[] {
    const { vm, thrown } = this;
    if (!thrown) return [];
    const row =
      this.isAtThrow && !vm.pendingError
        ? valueRow(vm, 'thrown', vm.heap.words[vm.sp - 1])
        : note('thrown', thrown.text);
    return [{ name: 'Exception', children: listOf(() => [row]) }];
  }
}
