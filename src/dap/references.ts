import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { type Children, DebuggerError, type VariableRow, type StoppedRun } from '../gc/execution/debug';
import { hex, printable } from '../text';
import type { Client } from './client';

/** The end is exclusive. */
type Range = readonly [from: number, to: number];

interface Container {
  /** Finds the children again, after the run has been put back to how it was on stopping. */
  readonly find: () => Children | undefined;
  /** Undefined for the global scope. */
  readonly frame: number | undefined;
  /** For a row that stands for some of the indexed children, and no others. */
  readonly range?: Range;
  children: Children | undefined;
  /** The stopped run's `version` when `children` were found. Undefined until they are asked for. */
  version: number | undefined;
}

export type ShownValue = Omit<Dap.Variable, 'name'> & { __vscodeVariableMenuContext?: string };

/** An answer has ranges in place of more indexed rows than this. */
const MAX_ROWS = 100_000;
/** Rows may also be long or slow to show. After this much, a range stands for the rest. */
const MAX_CHARACTERS = 16_000_000;
const MAX_MS = 5000;
const RANGE_ROWS = 10_000;
const MAX_RANGES = 100;

/** The `variablesReference` numbers of one stop. None is ever used again, so a late request cannot read the wrong thing. */
export class References {
  private readonly containers = new Map<number, Container>();
  private lastReference = 0;

  constructor(
    private readonly client: Client,
    private readonly stopped: () => StoppedRun,
  ) {}

  clear(): void {
    this.containers.clear();
  }

  /** Without `children`, they are found when they are first asked for. */
  add(
    children: Children | undefined,
    frame: Container['frame'],
    find: Container['find'],
    range?: Range,
  ): number {
    this.containers.set(++this.lastReference, {
      children,
      frame,
      find,
      range,
      version: children && this.stopped().version,
    });
    return this.lastReference;
  }

  show(
    row: VariableRow,
    frame: Container['frame'],
    find: () => VariableRow | undefined,
    isListed = false,
  ): ShownValue {
    const { text, type, children, object, expression, isVirtual, isWritable } = row;
    // A list has many rows, of which few are opened, so their children are not kept.
    const kept = isListed ? undefined : children;
    return {
      value: printable(text),
      type,
      evaluateName: expression,
      variablesReference: children ? this.add(kept, frame, () => find()?.children) : 0,
      indexedVariables: children?.indexedCount || undefined,
      // A client that pages indexed children asks for the named ones only if it is given their count.
      namedVariables:
        this.client.pagesVariables && children?.indexedCount ? children.named().length : undefined,
      memoryReference: object && hex(object.address),
      presentationHint: {
        kind: isVirtual ? 'virtual' : undefined,
        attributes: isWritable ? undefined : ['readOnly'],
      },
      __vscodeVariableMenuContext: object && 'heapObject',
    };
  }

  list({ variablesReference: reference, filter, start = 0, count }: Dap.VariablesArguments): Dap.Variable[] {
    const children = this.childrenOf(reference);
    if (!children) return [];
    const { range } = this.containerOf(reference);
    const [first, end] = range ?? [0, children.indexedCount];
    const indexedCount = filter === 'named' ? 0 : end - first;
    const from = Math.max(0, start);
    const to = count && count > 0 ? from + count : Infinity;
    const indexed = this.indexed(reference, [first + from, first + Math.min(to, indexedCount)]);
    if (range || filter === 'indexed' || to <= indexedCount) return indexed;
    const firstNamed = Math.max(0, from - indexedCount);
    const named = children
      .named()
      .slice(firstNamed, to - indexedCount)
      .map((row, i) => this.variable(reference, row, (again) => again.named()[firstNamed + i]));
    return [...indexed, ...named];
  }

  rowOf(reference: number, name: string): { row: VariableRow; frame: Container['frame'] } {
    const children = this.childrenOf(reference);
    const isName = (other: string): boolean => other === name || printable(other) === name;
    const index = children?.keys?.().findIndex(isName) ?? (/^\d+$/.test(name) ? Number(name) : -1);
    const row = children?.at(index) ?? children?.named().find((each) => isName(each.name));
    if (!row) throw new DebuggerError(`There is no ${name} here.`);
    return { row, frame: this.containerOf(reference).frame };
  }

  /** Every child in the range is in the answer, as a row or within a range that can be opened. */
  private indexed(reference: number, [from, to]: Range): Dap.Variable[] {
    if (to - from > MAX_ROWS) return this.ranges(reference, [from, to]);
    const variables: Dap.Variable[] = [];
    const deadline = Date.now() + MAX_MS;
    for (let index = from, characters = 0; index < to; index++) {
      if (index > from && (characters > MAX_CHARACTERS || Date.now() > deadline))
        return [...variables, ...this.ranges(reference, [index, to], index - from)];
      const row = this.childrenOf(reference)?.at(index);
      if (!row) break;
      const variable = this.variable(reference, row, (again) => again.at(index));
      characters += JSON.stringify(variable).length;
      variables.push(variable);
    }
    return variables;
  }

  private ranges(reference: number, [from, to]: Range, least = RANGE_ROWS): Dap.Variable[] {
    const { frame, find } = this.containerOf(reference);
    const children = this.childrenOf(reference);
    if (!children) return [];
    let size = least;
    while (size * MAX_RANGES < to - from) size *= 10;
    return Array.from({ length: Math.ceil((to - from) / size) }, (_, i) => {
      const start = from + i * size;
      const end = Math.min(to, start + size);
      return {
        name: `[${start}..${end - 1}]`,
        value: '',
        variablesReference: this.add(children, frame, find, [start, end]),
        indexedVariables: end - start,
        presentationHint: { kind: 'virtual', attributes: ['readOnly'] },
      };
    });
  }

  private variable(
    reference: number,
    row: VariableRow,
    findIn: (children: Children) => VariableRow | undefined,
  ): Dap.Variable {
    const find = (): VariableRow | undefined => {
      const children = this.childrenOf(reference);
      return children && findIn(children);
    };
    return { name: printable(row.name), ...this.show(row, this.containerOf(reference).frame, find, true) };
  }

  private containerOf(reference: number): Container {
    const container = this.containers.get(reference);
    if (!container) throw new DebuggerError('This value belongs to an earlier stop.');
    return container;
  }

  private childrenOf(reference: number): Children | undefined {
    const container = this.containerOf(reference);
    if (container.version !== this.stopped().version) {
      container.children = container.find();
      container.version = this.stopped().version;
    }
    return container.children;
  }
}
