import { editsBetween, type DiffEntry } from '../util/diff';
import { inspect } from '../util/inspect';

// The messages that Node generates for a failed comparison. `isFull` keeps what would be cut for length.

const HEADINGS: Readonly<Record<string, string | undefined>> = {
  deepStrictEqual: 'Expected values to be strictly deep-equal:',
  partialDeepStrictEqual: 'Expected values to be partially and strictly deep-equal:',
  strictEqual: 'Expected values to be strictly equal:',
};
const LEGEND = '+ actual - expected';
const SKIPPED = '\n... Skipped lines';
const MAX_INLINE = 12;
const TERMINAL_WIDTH = 80;
const CONTEXT_LINES = 5;
const MAX_LINES = 50;
const MAX_EDITS = 500;
const MAX_VALUE = 512;

/** One line for each property, in a fixed order, so that lines can be compared. */
export function expanded(value: unknown): string {
  return inspect(value, {
    compact: false,
    customInspect: false,
    depth: 1000,
    maxArrayLength: Infinity,
    showHidden: false,
    showProxy: false,
    sorted: true,
    getters: true,
  });
}

export function showsDifference(operator: unknown): boolean {
  return typeof operator === 'string' && Object.hasOwn(HEADINGS, operator);
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

/** Two values of one line each. */
function stacked(actual: unknown, expected: unknown, left: string, right: string): string {
  const quotes = 2 * (Number(typeof actual === 'string') + Number(typeof expected === 'string'));
  const areZeros = actual === 0 && expected === 0;
  if (left.length + right.length - quotes <= MAX_INLINE && !areZeros) return `\n${left} !== ${right}`;
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const isPointedAt = left.length + right.length <= TERMINAL_WIDTH && at >= 3 && at < left.length;
  return `${LEGEND}\n\n+ ${left}\n- ${right}${isPointedAt ? `\n${' '.repeat(at + 2)}^` : ''}`;
}

/** Of a long run of equal lines, only the start is shown, and the last one before a change. */
function listed(edits: readonly DiffEntry[]): string {
  const lines: string[] = [];
  let run: string[] = [];
  let hasSkipped = false;
  for (const [side, text] of edits) {
    if (side === 0) {
      run.push(`  ${text}`);
      continue;
    }
    const isLong = run.length > CONTEXT_LINES + 2;
    lines.push(...(isLong ? [...run.slice(0, CONTEXT_LINES), '...', ...run.slice(-1)] : run));
    lines.push(`${side > 0 ? '+' : '-'} ${text}`);
    hasSkipped ||= isLong;
    run = [];
  }
  return `${LEGEND}${hasSkipped ? SKIPPED : ''}\n\n${lines.concat(run.slice(0, CONTEXT_LINES)).join('\n').trimEnd()}`;
}

/** For an operator that `showsDifference`. `custom` takes the place of the heading. */
export function differenceMessage(
  actual: unknown,
  expected: unknown,
  operator: string,
  custom: unknown,
  isFull: boolean,
): string {
  const [left, right] = [expanded(actual), expanded(expected)];
  const [leftLines, rightLines] = [left.split('\n'), right.split('\n')];
  const areObjects = isObject(actual) && isObject(expected);
  const byReference =
    operator === 'strictEqual' &&
    (areObjects || (typeof actual === 'function' && typeof expected === 'function'));
  let heading = byReference ? 'Expected "actual" to be reference-equal to "expected":' : HEADINGS[operator];
  let body: string;
  if (leftLines.length === 1 && rightLines.length === 1 && !areObjects) {
    body = stacked(actual, expected, left, right);
  } else if (left === right) {
    heading = 'Values have same structure but are not reference-equal:';
    const isCut = leftLines.length > MAX_LINES && !isFull;
    body = isCut ? `${SKIPPED}\n${leftLines.slice(0, MAX_LINES).join('\n')}\n...}` : `\n${left}`;
  } else {
    body = listed(editsBetween(leftLines, rightLines, isObject(actual), MAX_EDITS));
  }
  return `${custom || heading}\n${body}\n`;
}

function unwantedEquality(actual: unknown, operator: string, isFull: boolean): string {
  const relation =
    operator === 'notDeepStrictEqual'
      ? 'not to be strictly deep-equal to'
      : Object(actual) === actual
        ? 'not to be reference-equal to "expected"'
        : 'to be strictly unequal to';
  const heading = `Expected "actual" ${relation}:`;
  const lines = expanded(actual).split('\n');
  if (lines.length === 1) return `${heading}${lines[0].length > 5 ? '\n\n' : ' '}${lines[0]}`;
  const shown = lines.length > MAX_LINES && !isFull ? [...lines.slice(0, MAX_LINES - 4), '...'] : lines;
  return `${heading}\n\n${shown.join('\n')}\n`;
}

export function generatedMessage(
  actual: unknown,
  expected: unknown,
  operator: string,
  isFull: boolean,
): string {
  if (showsDifference(operator)) return differenceMessage(actual, expected, operator, undefined, isFull);
  if (operator === 'notDeepStrictEqual' || operator === 'notStrictEqual')
    return unwantedEquality(actual, operator, isFull);
  const cut = (text: string, limit = MAX_VALUE): string =>
    text.length > limit && !isFull ? `${text.slice(0, limit - 3)}...` : text;
  const [left, right] = [expanded(actual), expanded(expected)];
  if (operator === 'deepEqual') {
    return `Expected values to be loosely deep-equal:\n\n${cut(left)}\n\nshould loosely deep-equal\n\n${cut(right)}`;
  }
  if (operator !== 'notDeepEqual') return `${cut(left)} ${operator} ${cut(right)}`;
  if (left === right)
    return cut(`Expected "actual" not to be loosely deep-equal to:\n\n${left}`, 2 * MAX_VALUE);
  return `Expected values not to be loosely deep-equal:\n\n${cut(left)}\n\nshould not loosely deep-equal\n\n${cut(right)}`;
}
