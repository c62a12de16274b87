import { ConditionError, BreakpointExpression } from './conditions';
import type { SeekableExecution } from './seekable-execution';

export interface TriggerOptions {
  /** Setting a breakpoint again under the same id keeps its count of hits. */
  readonly id: number;
  readonly condition?: string;
  /** `5` or `== 5`, `>= 5` and the other comparisons, or `% 5`. */
  readonly hitCondition?: string;
  /** Text with expressions in braces. A breakpoint that has one prints it and does not stop. */
  readonly logMessage?: string;
}

const HIT_TESTS: Readonly<Record<string, (hits: number, n: number) => boolean>> = {
  '': (hits, n) => hits === n,
  '>': (hits, n) => hits > n,
  '>=': (hits, n) => hits >= n,
  '<': (hits, n) => hits < n,
  '<=': (hits, n) => hits <= n,
  '%': (hits, n) => hits % n === 0,
};

/** Decides whether reaching a breakpoint is a stop. Passing the same moment again is the same hit, and logs nothing. */
export class Trigger {
  /** Why it cannot work. */
  readonly problem: string | undefined;
  private readonly condition: BreakpointExpression | undefined;
  private readonly hitTest: ((hits: number) => boolean) | undefined;
  private readonly message: (string | BreakpointExpression)[] | undefined;
  private hits = 0;
  /** The stretch of the clock whose hits have been counted, and those of them that were stops. */
  private counted = { from: Infinity, to: -1 };
  private readonly stops = new Set<number>();

  constructor({ condition, hitCondition, logMessage }: TriggerOptions) {
    if (condition?.trim()) this.condition = new BreakpointExpression(condition);
    if (logMessage) this.message = splitMessage(logMessage);
    if (!hitCondition?.trim()) return;
    const [, operator = '', count] = /^\s*(?:([<>]=?|%)|={0,3})\s*(\d+)\s*$/.exec(hitCondition) ?? [];
    if (count === undefined)
      this.problem = `"${hitCondition}" is not a hit count. Write it as 5, >= 5 or % 5.`;
    else this.hitTest = (hits) => HIT_TESTS[operator](hits, Number(count));
  }

  /** Without `log`, the run is only searching its past. A condition that fails stops, and says why. */
  fires(execution: SeekableExecution, log?: (text: string) => void): boolean {
    const { steps } = execution;
    if (log && this.hitTest && steps < this.counted.from) this.forgetFrom(0, steps);
    const isNew = log !== undefined && steps > this.counted.to;
    if (!isNew && this.message) return false;
    if (!isNew && this.hitTest) return this.stops.has(steps);
    try {
      if (this.condition?.holds(execution) === false) return false;
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      log?.(`The breakpoint's condition failed: ${error.message}`);
      return true;
    }
    if (isNew) this.counted.to = steps;
    if (this.hitTest && !this.hitTest(++this.hits)) return false;
    if (this.message) log?.(this.message.map((part) => fill(part, execution)).join(''));
    else if (this.hitTest) this.stops.add(steps);
    return !this.message;
  }

  /** After an edit, the run from here on is a new one. */
  edited(steps: number): void {
    if (steps >= this.counted.to) return;
    if (this.hitTest) this.forgetFrom(steps, steps);
    this.counted.to = steps;
  }

  private forgetFrom(since: number, now: number): void {
    for (const stop of this.stops) if (stop > since) this.stops.delete(stop);
    this.hits = 0;
    this.counted = { from: now, to: -1 };
  }
}

function fill(part: string | BreakpointExpression, execution: SeekableExecution): string {
  try {
    return typeof part === 'string' ? part : part.show(execution);
  } catch (error) {
    if (error instanceof ConditionError) return `{${error.message}}`;
    throw error;
  }
}

function splitMessage(message: string): (string | BreakpointExpression)[] {
  const parts: (string | BreakpointExpression)[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: brace, index } of message.matchAll(/[{}]/g)) {
    if (brace === '{' && depth++ === 0) {
      parts.push(message.slice(start, index));
      start = index;
    } else if (brace === '}' && depth > 0 && --depth === 0) {
      parts.push(new BreakpointExpression(message.slice(start + 1, index)));
      start = index + 1;
    }
  }
  return [...parts, message.slice(start)];
}
