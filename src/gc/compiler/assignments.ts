import type * as ast from 'acorn';
import { Label } from './assembler';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { COMPOUND_OPS } from './operators';
import { bindPattern, inferredName } from './patterns';
import { pushReference } from './references';

/** -> the result if `keep`, else nothing */
export function emitAssignment(e: Emitter, node: ast.AssignmentExpression, keep: boolean): void {
  const { left, right, operator } = node;
  if (left.type === 'ArrayPattern' || left.type === 'ObjectPattern') {
    e.value(right);
    if (keep) e.emit(Op.Dup);
    return bindPattern(e, left, { mode: 'assign', at: node }, right);
  }
  if (operator === '&&=' || operator === '||=' || operator === '??=') {
    return emitLogicalAssignment(e, node, COMPOUND_OPS[operator], keep);
  }
  const reference = pushReference(e, left, 'assign', operator !== '=');
  if (operator === '=') {
    e.value(right, inferredName(left, node));
  } else {
    reference.load();
    e.value(right);
    e.at(node).emit(COMPOUND_OPS[operator]);
  }
  reference.store(node, keep);
}

function emitLogicalAssignment(e: Emitter, node: ast.AssignmentExpression, skipIf: Op, keep: boolean): void {
  const base = e.depth;
  const skipped = new Label();
  const end = new Label();
  const reference = pushReference(e, node.left, 'assign', true);
  reference.load();
  if (keep) e.emit(Op.Dup);
  e.jump(skipIf, skipped);
  if (keep) e.emit(Op.Pop);
  e.value(node.right, inferredName(node.left, node));
  reference.store(node, keep);
  if (reference.operands > 0) e.jump(Op.Jump, end);
  e.bind(skipped);
  if (keep) e.keepAt(base);
  else e.dropTo(base);
  e.bind(end);
}

/** -> the result if `keep`, else nothing */
export function emitUpdate(e: Emitter, node: ast.UpdateExpression, keep: boolean): void {
  const reference = pushReference(e, node.argument, 'assign', true);
  reference.load();
  e.at(node);
  if (keep && !node.prefix) {
    e.emit(Op.ToNumeric);
    e.emit(Op.Dup);
    if (reference.operands > 0) e.emit(Op.Bury, reference.operands + 1);
  }
  e.emit(node.operator === '++' ? Op.Increment : Op.Decrement);
  reference.store(node, keep && node.prefix);
}
