import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CONSOLE_FILE } from '../gc/execution/debug';
import { shortName } from '../modules/paths';
import { printable, printableLines, type SourceLocation } from '../text';

export const THREAD_ID = 1;

export type ClientLocation = Pick<Dap.StackFrame, 'source' | 'line' | 'column' | 'endLine' | 'endColumn'>;

/** The editor at the other end: how it counts lines, and the way to send it events. */
export class Client {
  pagesVariables = false;
  private lineBase = 1;
  private columnBase = 1;
  private invalidates = false;

  constructor(readonly send: (event: string, body?: object) => void) {}

  introduce({
    linesStartAt1,
    columnsStartAt1,
    supportsInvalidatedEvent,
    supportsVariablePaging,
  }: Dap.InitializeRequestArguments): void {
    this.lineBase = linesStartAt1 === false ? 0 : 1;
    this.columnBase = columnsStartAt1 === false ? 0 : 1;
    this.invalidates = supportsInvalidatedEvent === true;
    this.pagesVariables = supportsVariablePaging === true;
  }

  lineFrom(line: number): number {
    return line + 1 - this.lineBase;
  }

  columnFrom(column: number): number {
    return column + 1 - this.columnBase;
  }

  place({ file, line, column, endLine, endColumn }: SourceLocation): ClientLocation {
    const [down, left] = [1 - this.lineBase, 1 - this.columnBase];
    const source: Dap.Source =
      file === CONSOLE_FILE
        ? { name: file, presentationHint: 'deemphasize' }
        : { name: printable(shortName(file)), path: file };
    return {
      source,
      line: line - down,
      column: column - left,
      endLine: endLine - down,
      endColumn: endColumn - left,
    };
  }

  /** A debug console obeys escape sequences, which only the script's own output may use. */
  print(category: 'stdout' | 'stderr' | 'console', text: string, location?: SourceLocation): void {
    const output = category === 'stdout' ? text : printableLines(text);
    const { source, line, column } = location ? this.place(location) : ({} as Partial<ClientLocation>);
    if (output) this.send('output', { category, output, source, line, column });
  }

  invalidateVariables(): void {
    if (this.invalidates) this.send('invalidated', { areas: ['variables'] });
  }
}
