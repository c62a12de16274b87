import type { FunctionCode, Handler } from './bytecode';
import { OPS, Op } from './opcodes';
import type { Span } from './spans';

const UNKNOWN = -1;

export class Label {
  offset = UNKNOWN;
  depth = UNKNOWN;
  /** Whether any live code leads here. */
  reached = false;
  /** Operand words that wait for `offset`. */
  readonly patches: number[] = [];
}

type Assembly = Pick<
  FunctionCode,
  'code' | 'frameSize' | 'handlers' | 'positions' | 'statements' | 'subjects'
>;

/**
 * Writes one function's instructions. It tracks the stack depth, checks that all ways into a label agree on it,
 * and leaves out code that nothing can reach.
 */
export class Assembler {
  /** Slots in use, counting from the callee's. */
  depth = 0;
  private reachable = true;
  private frameSize = 0;
  private span: Span;
  private pendingStatement: Span | undefined;
  private readonly code: number[] = [];
  private readonly positions: number[] = [];
  private readonly statements: number[] = [];
  private readonly subjects = new Map<number, string>();
  private readonly handlers: (Omit<Handler, 'target'> & { label: Label })[] = [];

  constructor(start: Span) {
    this.span = start;
  }

  get offset(): number {
    return this.code.length;
  }

  get isReachable(): boolean {
    return this.reachable;
  }

  /** The slot of the value on top of the stack. */
  get top(): number {
    return this.depth - 1;
  }

  /** Claims the next slot for a value that the call itself delivers. */
  reserve(): number {
    this.setDepth(this.depth + 1);
    return this.top;
  }

  /** Blames the following instructions on `span`. */
  at(span: Span): this {
    this.span = span;
    return this;
  }

  /** Makes the next instruction a place for the debugger to stop. */
  beginStatement(span: Span): void {
    this.span = this.pendingStatement = span;
  }

  /** A statement that needed no code is no place to stop. */
  endStatement(): void {
    this.pendingStatement = undefined;
  }

  /** Records how errors name what the next instruction works on. */
  about(subject: string | undefined): this {
    if (this.reachable && subject !== undefined) this.subjects.set(this.offset, subject);
    return this;
  }

  emit(op: Op, first = 0, second = 0): void {
    const { operands, cache, effect } = OPS[op];
    this.setDepth(this.depth + effect(operands.length === 2 ? second : first));
    if (!this.reachable) return;
    this.recordPosition();
    this.code.push(op);
    if (operands.length > 0) this.code.push(first);
    if (operands.length > 1) this.code.push(second);
    for (let word = 0; word < cache; word++) this.code.push(0);
    this.reachable = op !== Op.Jump && op !== Op.Return && op !== Op.Throw && op !== Op.Rethrow;
  }

  /** Pops down to `depth` slots. */
  dropTo(depth: number): void {
    const count = this.depth - depth;
    if (count === 1) this.emit(Op.Pop);
    else if (count > 1) this.emit(Op.Drop, count);
  }

  /** Moves the top value down to `slot`, dropping what lies between. */
  keepAt(slot: number): void {
    if (this.top > slot) this.emit(Op.DropUnder, this.top - slot);
  }

  copy(slot: number): void {
    if (slot === this.top) this.emit(Op.Dup);
    else this.emit(Op.Copy, slot);
  }

  jump(op: Op, label: Label): void {
    const live = this.reachable;
    this.arrive(label, this.depth + (op === Op.Jump ? 0 : op === Op.Suspend ? 1 : -1));
    this.emit(op, label.offset);
    if (live && label.offset === UNKNOWN) label.patches.push(this.offset - 1);
  }

  /** A label that only later code jumps to, at the present depth: the top of a loop that is entered below. */
  loopLabel(): Label {
    const label = new Label();
    this.arrive(label, this.depth);
    return label;
  }

  bind(label: Label): void {
    if (this.reachable || label.depth === UNKNOWN) this.arrive(label, this.depth);
    this.setDepth(label.depth);
    this.reachable = label.reached;
    label.offset = this.offset;
    for (const patch of label.patches) this.code[patch] = label.offset;
  }

  /** Emits `body` under a handler, and returns the label at which the handler's code must be bound. */
  protect(depth: number, catches: boolean, body: () => void): Label {
    const from = this.offset;
    body();
    const label = new Label();
    label.depth = depth + 2;
    label.reached = this.offset > from;
    if (label.reached) this.handlers.push({ from, to: this.offset, depth, catches, label });
    return label;
  }

  assemble(): Assembly {
    if (this.reachable) throw new Error('The code runs off its end.');
    return {
      code: Int32Array.from(this.code),
      frameSize: this.frameSize,
      handlers: this.handlers.map(({ label, ...handler }) => ({ ...handler, target: label.offset })),
      positions: Int32Array.from(this.positions),
      statements: Int32Array.from(this.statements),
      subjects: this.subjects,
    };
  }

  private setDepth(depth: number): void {
    this.depth = depth;
    if (depth > this.frameSize) this.frameSize = depth;
  }

  private arrive(label: Label, depth: number): void {
    if (label.reached && this.reachable && label.depth !== depth) {
      throw new Error(
        `Stack depths ${label.depth} and ${depth} meet in the code for offset ${this.span.start}.`,
      );
    }
    if (!label.reached) label.depth = depth;
    label.reached ||= this.reachable;
  }

  private recordPosition(): void {
    const { positions, span, pendingStatement } = this;
    if (positions.at(-2) !== span.start || positions.at(-1) !== span.end) {
      positions.push(this.offset, span.start, span.end);
    }
    if (pendingStatement) this.statements.push(this.offset, pendingStatement.start, pendingStatement.end);
    this.pendingStatement = undefined;
  }
}
