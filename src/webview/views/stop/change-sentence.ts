import type { Cause, Changes, Line } from '../../../view/protocol';
import { counted, formatCount } from '../../../text';

/** "Line 4 allocated 1 object, changed 1 and made 2 unreachable." */
export function describeChanges(
  changes: Changes,
  cause: Cause | undefined,
  nameOf: (line: Line) => string,
): string {
  const subject = !cause
    ? 'On the way here, the script'
    : cause.isSingleStep
      ? nameOf(cause).replace('line', 'Line')
      : `Since ${nameOf(cause)}, the script`;
  const deeds: [count: number, say: (amount: string) => string][] = [
    [changes.allocated.count, (amount) => `allocated ${amount}`],
    [changes.changed.count, (amount) => `changed ${amount}`],
    [changes.unreachable.count, (amount) => `made ${amount} unreachable`],
  ];
  const parts = deeds
    .filter(([count]) => count > 0)
    .map(([count, say], index) => say(index === 0 ? counted(count, 'object') : formatCount(count)));
  const freed = changes.freed > 0 ? ` The collector freed ${counted(changes.freed, 'object')}.` : '';
  const last = parts.pop() ?? 'changed no object';
  return `${subject} ${parts.length > 0 ? `${parts.join(', ')} and ` : ''}${last}.${freed}`;
}
