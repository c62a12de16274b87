import { formatValue } from '../../builtins/format';
import {
  NOT_PLAIN,
  plainEvaluator,
  type PlainValue,
  type PlainReader,
} from '../../compiler/plain-expression';
import { Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString, readString } from '../../heap/strings';
import { isBoolean, isReference, Special, toAddress, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { Flag } from '../../vm/objects/shapes';
import { toBoolean } from '../../vm/values/conversions';
import { findBinding, scriptFrame } from './bindings';
import { cellNamed } from './places';
import type { SeekableExecution } from './seekable-execution';

export class ConditionError extends Error {}

/**
 * A breakpoint's condition, or an expression in a logpoint. It is evaluated in the innermost call, and changes nothing.
 */
export class BreakpointExpression {
  private readonly plain: ReturnType<typeof plainEvaluator>;

  constructor(private readonly text: string) {
    this.plain = plainEvaluator(text);
  }

  /** Throws `ConditionError`. */
  holds(execution: SeekableExecution): boolean {
    const known = this.read(execution.session.vm);
    return known ? Boolean(known.value) : this.run(execution, toBoolean);
  }

  /** As `print` would show it. Throws `ConditionError`. */
  show(execution: SeekableExecution): string {
    const known = this.read(execution.session.vm);
    if (known && typeof known.value !== 'object') return String(known.value);
    return this.run(execution, (vm, value) =>
      isString(vm.heap, value) ? readString(vm.heap, value) : formatValue(vm, value),
    );
  }

  private read(vm: Machine): { value: PlainValue } | undefined {
    try {
      return this.plain && { value: this.plain(readerOf(vm)) };
    } catch (error) {
      if (error !== NOT_PLAIN) throw error;
      return undefined;
    }
  }

  private run<T>(execution: SeekableExecution, read: (vm: Machine, value: Value) => T): T {
    const { session } = execution;
    execution.traps.disarm();
    const undo = [session.checkpoint(), session.heap.instruments.watched.checkpoint()];
    try {
      const { value, error } = execution.evaluate({
        type: 'evaluate',
        steps: execution.steps,
        frame: 0,
        text: this.text,
      });
      if (error !== undefined) throw new ConditionError(error);
      return read(session.vm, value);
    } finally {
      undo.forEach((restore) => restore());
    }
  }
}

function readerOf(vm: Machine): PlainReader {
  const { heap } = vm;
  const frame = scriptFrame(vm, 0);
  const at = (slot: number | undefined): PlainValue => {
    const word: Value = slot === undefined ? Special.Hole : heap.words[slot];
    if (word === Special.Hole) throw NOT_PLAIN;
    if (isNumber(heap, word)) return numberOf(heap, word);
    if (isString(heap, word)) return readString(heap, word);
    if (isBoolean(word)) return word === Special.True;
    return isReference(word) ? { word } : word === Special.Null ? null : undefined;
  };
  return {
    variable: (name) => at(findBinding(vm, frame, name)?.slot),
    member: (object, key) => {
      if (typeof object === 'string' && key === 'length') return object.length;
      if (typeof object !== 'object' || !object || heap.kindOfValue(object.word) < Kind.FirstObject)
        throw NOT_PLAIN;
      // A string that looks like a private name or a symbol must not find one.
      const cell = /^(#|Symbol\()/.test(String(key))
        ? undefined
        : cellNamed(vm, toAddress(object.word), String(key));
      return at(cell && !(cell.flags & (Flag.Accessor | Flag.Lazy)) ? cell.slot : undefined);
    },
  };
}
