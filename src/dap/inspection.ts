import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { type ConsoleResult, DebuggerError, type VariableRow } from '../gc/execution/debug';
import { hex, printable, printableLines } from '../text';
import { dataIdOf, type BreakpointBook } from './breakpoint-book';
import type { Client } from './client';
import { completionsAfter, textBefore } from './completions';
import type { Handlers } from './handlers';
import type { VariableArguments } from './protocol';
import type { References, ShownValue } from './references';
import type { RunControl } from './run-control';

type Inspection = Pick<
  Handlers,
  | 'stackTrace'
  | 'scopes'
  | 'variables'
  | 'evaluate'
  | 'completions'
  | 'setVariable'
  | 'setExpression'
  | 'exceptionInfo'
  | 'dataBreakpointInfo'
  | 'disassemble'
  | 'readMemory'
  | 'heapscript/whyAlive'
  | 'heapscript/breakWhenFreed'
>;

const MAX_INSTRUCTIONS = 10_000;

/** A frame's id is its index plus one, as some clients take 0 for none. No frame means the global scope. */
function frameOf(frameId: number | undefined): number | undefined {
  return frameId ? frameId - 1 : undefined;
}

const INNERMOST_FRAME_ID = 1;

/** The requests that look at a stopped script, or change it. */
export function inspectionHandlers(
  client: Client,
  run: RunControl,
  references: References,
  book: BreakpointBook,
): Inspection {
  const rowIn = ({ row, error, output, isEdit }: ConsoleResult, isHeard = false): VariableRow => {
    if (isHeard) client.print('stdout', output);
    if (isEdit) {
      queueMicrotask(() => client.invalidateVariables());
      run.announce();
    }
    if (!row) throw new DebuggerError(error);
    return row;
  };
  const showAnswer = (
    answer: ConsoleResult,
    frame: number | undefined,
    expression: string,
    isHeard = false,
  ): ShownValue =>
    references.show({ ...rowIn(answer, isHeard), isWritable: true }, frame, () =>
      answer.isEdit ? undefined : run.stopped.evaluate(frame, expression, false).row,
    );
  const rowOf = ({ variablesReference, name, frameId }: VariableArguments): VariableRow =>
    variablesReference
      ? references.rowOf(variablesReference, name).row
      : rowIn(run.stopped.evaluate(frameOf(frameId), name, false));
  const objectOf = (args: VariableArguments): NonNullable<VariableRow['object']> => {
    const { object } = rowOf({ ...args, frameId: args.frameId ?? INNERMOST_FRAME_ID });
    if (!object) throw new DebuggerError(`${args.name} is not an object that the collector manages.`);
    return object;
  };

  return {
    stackTrace: ({ startFrame = 0, levels }) => {
      const stack = run.stopped.stack();
      const stackFrames = stack
        .slice(startFrame, levels ? startFrame + levels : undefined)
        .map(({ name, location, site }, i) => ({
          id: startFrame + i + 1,
          name: printable(name),
          ...client.place(location),
          instructionPointerReference: site === undefined ? undefined : hex(site),
        }));
      return { stackFrames, totalFrames: stack.length };
    },
    scopes: ({ frameId = INNERMOST_FRAME_ID }) => {
      const frame = frameOf(frameId);
      const scopes = run.stopped.scopes(frame).map(({ name, children, isLocal }, i): Dap.Scope => ({
        name: printable(name),
        variablesReference: references.add(children, frame, () => run.stopped.scopes(frame).at(i)?.children),
        indexedVariables: children.indexedCount || undefined,
        presentationHint: isLocal ? 'locals' : undefined,
        expensive: false,
      }));
      return { scopes };
    },
    variables: (args) => ({ variables: references.list(args) }),
    evaluate: ({ expression, frameId, context = 'repl' }) => {
      const answer = run.stopped.evaluate(frameOf(frameId), expression, context === 'repl');
      const { value, ...shown } = showAnswer(answer, frameOf(frameId), expression, context === 'repl');
      return { ...shown, result: context === 'clipboard' ? (answer.text ?? value) : value };
    },
    completions: ({ text, line, column, frameId }) => {
      const typed = textBefore(
        text,
        line === undefined ? 1 : client.lineFrom(line),
        client.columnFrom(column),
      );
      return { targets: completionsAfter(run.stopped, frameOf(frameId), typed) };
    },
    setVariable: ({ variablesReference, name, value }) => {
      const {
        row: { watched, isWritable },
        frame,
      } = references.rowOf(variablesReference, name);
      if (!isWritable || !watched || 'freed' in watched)
        throw new DebuggerError(`${name} cannot be changed.`);
      const row = rowIn(run.stopped.evaluate(frame, value, true, watched));
      return references.show(row, frame, () => references.rowOf(variablesReference, name).row);
    },
    setExpression: ({ expression, value, frameId }) =>
      showAnswer(
        run.stopped.evaluate(frameOf(frameId), `(${expression}\n) = (${value}\n)`, true),
        frameOf(frameId),
        expression,
      ),
    exceptionInfo: () => {
      const { thrown } = run.stopped;
      if (!thrown) throw new DebuggerError('The script is not stopped at an exception.');
      const text = printableLines(thrown.text);
      const [, typeName = 'Exception', message = text] = /^(\w+): ([^]*)$/.exec(text) ?? [];
      const details = { typeName, message, stackTrace: thrown.stack && printableLines(thrown.stack) };
      return {
        exceptionId: typeName,
        description: message,
        breakMode: thrown.isCaught ? 'always' : 'unhandled',
        details,
      };
    },
    dataBreakpointInfo: (args) => {
      const [, owner, name] =
        (args.variablesReference ? undefined : /^(.+)\.([\w$#]+)$/.exec(args.name)) ?? [];
      const id = owner && rowOf({ ...args, name: owner }).object?.id;
      const watched = id ? { name, id } : rowOf(args).watched;
      if (!watched)
        return {
          dataId: null,
          description: "Only the script's own variables, properties and elements can be watched.",
        };
      const description =
        'freed' in watched
          ? `${watched.name} is freed`
          : 'id' in watched
            ? `${watched.name} of #${watched.id}`
            : watched.name;
      return {
        dataId: dataIdOf(watched),
        description: printable(description),
        accessTypes: ['write'],
        canPersist: false,
      };
    },
    disassemble: ({ memoryReference, offset = 0, instructionOffset = 0, instructionCount }) => {
      if (instructionCount > MAX_INSTRUCTIONS)
        throw new DebuggerError(`Ask for at most ${MAX_INSTRUCTIONS} instructions at a time.`);
      const listed = run.live.code.list(
        addressOf(memoryReference) + offset,
        instructionOffset,
        instructionCount,
      );
      const instructions = listed.map((each): Dap.DisassembledInstruction => {
        if (!each) return { address: '-1', instruction: '', presentationHint: 'invalid' };
        const place = each.location && client.place(each.location);
        const instructionBytes = each.words.map((word) => word.toString(16).padStart(2, '0')).join(' ');
        const { line, column, endLine, endColumn } = place ?? {};
        return {
          address: hex(each.site),
          instruction: printable(each.text),
          instructionBytes,
          symbol: each.symbol && printable(each.symbol),
          location: place?.source,
          line,
          column,
          endLine,
          endColumn,
        };
      });
      return { instructions };
    },
    readMemory: ({ memoryReference, offset = 0, count }) => {
      const from = addressOf(memoryReference) + offset;
      if (from < 0) return { address: String(from), unreadableBytes: Math.min(count, -from) };
      const bytes = run.stopped.readMemory(from, Math.max(0, count));
      return {
        address: hex(from),
        data: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
      };
    },
    'heapscript/whyAlive': (args) => {
      const { id } = objectOf(args);
      const text = run.stopped.whyAlive(id);
      client.print('console', `${text}\n`);
      return { id, text };
    },
    'heapscript/breakWhenFreed': (args) => {
      const { id, name } = objectOf(args);
      const isSet = book.toggleFreed(id, name);
      client.print('console', `The debugger will ${isSet ? '' : 'no longer '}stop when ${name} is freed.\n`);
      return { name, isSet };
    },
  };
}

function addressOf(reference: string): number {
  if (!/^(0x[\da-f]+|\d+)$/i.test(reference)) throw new DebuggerError(`"${reference}" is not an address.`);
  return Number(reference);
}
