import type { SourceLocation } from '../../../../text';
import type { RelatedLocation, StackFrame } from '../../../analysis/finding';

/** The stack has all the calls. Related locations have this many of the nearest, and this many other callers. */
const MAX_CALLS = 4;
const MAX_OTHER_CALLERS = 10;

/**
 * The store, if it is in a package; the user's calls that led to it; and where each other guilty path parts from those
 * before it. None repeats the finding's own line.
 */
export function notesOnCalls(
  finding: SourceLocation,
  [stack, ...others]: readonly (readonly StackFrame[])[],
): RelatedLocation[] {
  const known = new Set([lineOf(finding)]);
  const isNew = (frame: StackFrame): boolean => !frame.isPackage && !known.has(lineOf(frame));
  const notes: RelatedLocation[] = [];
  if (stack[0]?.isPackage) notes.push(noteOn(stack[0], `the package keeps it here, ${within(stack[0])}`));
  let calls = 0;
  for (const frame of stack) {
    if (isNew(frame) && calls++ < MAX_CALLS) notes.push(noteOn(frame, `called from here, ${within(frame)}`));
    known.add(lineOf(frame));
  }
  let otherCallers = 0;
  for (const other of others) {
    const frame = other.find(isNew);
    if (frame && otherCallers++ < MAX_OTHER_CALLERS)
      notes.push(noteOn(frame, `also called from here, ${within(frame)}, with the same result`));
    other.forEach((each) => known.add(lineOf(each)));
  }
  return notes;
}

function lineOf({ file, line }: SourceLocation): string {
  return `${line}:${file}`;
}

function within({ name }: StackFrame): string {
  if (name === '(top level)') return 'at the top level';
  return name === '(anonymous)' ? 'in an anonymous function' : `in ${name}`;
}

function noteOn({ file, line, column, endLine, endColumn }: StackFrame, message: string): RelatedLocation {
  return { file, line, column, endLine, endColumn, message, isCall: true };
}
