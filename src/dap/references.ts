import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { type Children, DebuggerError, hex, printable, type Row, type StoppedRun } from '../gc/execution';

interface Container {
  /** Finds the children again, after the run has been put back to how it was on stopping. */
  readonly find: () => Children | undefined;
  readonly frame: number;
  children: Children | undefined;
  version: number;
}

export type Shown = Omit<Dap.Variable, 'name'> & { __vscodeVariableMenuContext?: string };

/** The most rows in one answer, for a client that does not ask for pages. */
const MAX_ROWS = 10_000;

/** The `variablesReference` numbers of one stop. None is ever used again, so a late request cannot read the wrong thing. */
export class References {
  private readonly containers = new Map<number, Container>();
  private lastReference = 0;

  constructor(private readonly stopped: () => StoppedRun) {}

  clear(): void {
    this.containers.clear();
  }

  add(children: Children, frame: number, find: Container['find']): number {
    this.containers.set(++this.lastReference, { children, frame, find, version: this.stopped().version });
    return this.lastReference;
  }

  show(row: Row, frame: number, find: () => Row | undefined): Shown {
    const { text, type, children, object, expression, isVirtual, isWritable } = row;
    return {
      value: printable(text),
      type,
      evaluateName: expression,
      variablesReference: children ? this.add(children, frame, () => find()?.children) : 0,
      indexedVariables: children?.indexedCount || undefined,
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
    const { frame } = this.containerOf(reference);
    const size = Math.min(count || MAX_ROWS, MAX_ROWS);
    const indexedCount = filter === 'named' ? 0 : children.indexedCount;
    const indexed = start < indexedCount ? children.indexed(start, size) : [];
    const firstNamed = Math.max(0, start - indexedCount);
    const named =
      filter === 'indexed'
        ? []
        : children.named().slice(firstNamed, firstNamed + (count ? size - indexed.length : size));
    return [...indexed, ...named].map((row, i) => {
      const find = (): Row | undefined =>
        i < indexed.length
          ? this.childrenOf(reference)?.indexed(start + i, 1)[0]
          : this.childrenOf(reference)?.named()[firstNamed + i - indexed.length];
      return { name: printable(row.name), ...this.show(row, frame, find) };
    });
  }

  rowOf(reference: number, name: string): { row: Row; frame: number } {
    const children = this.childrenOf(reference);
    const isNamed = (row: Row): boolean => row.name === name || printable(row.name) === name;
    const index = /^\d+$/.test(name) && Number(name) < (children?.indexedCount ?? 0) ? Number(name) : 0;
    const row =
      children?.indexed(index, 1).find(isNamed) ??
      children?.named().find(isNamed) ??
      children?.indexed(0, children.indexedCount).find(isNamed);
    if (!row) throw new DebuggerError(`There is no ${name} here.`);
    return { row, frame: this.containerOf(reference).frame };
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
