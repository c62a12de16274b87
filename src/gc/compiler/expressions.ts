import type * as ast from 'acorn';
import { Label } from './assembler';
import { emitAssignment, emitUpdate } from './assignments';
import {
  emitChain,
  emitDelete,
  emitNew,
  emitOptionalChain,
  emitSuperCall,
  emitTaggedTemplate,
} from './chains';
import { emitClass } from './classes';
import { emitAwait, emitYield } from './coroutines';
import { emitDelegation } from './delegation';
import { loadIdentifier } from './dynamic-names';
import type { Emitter, InferredName } from './emitter';
import { emitArray, emitLiteral, emitObject, emitTemplate } from './literals';
import { Op } from './opcodes';
import { BINARY_OPS, SHORT_CIRCUITS, UNARY_OPS } from './operators';
import { unexpectedNode } from './refusals';
import { NEW_TARGET, THIS } from './scopes';
import { loadKnown } from './variables';

/** -> value. `name` goes to the expression if it is an anonymous function or class. */
export function emitValue(e: Emitter, node: ast.Expression, name: InferredName): void {
  switch (node.type) {
    case 'Literal':
      return emitLiteral(e, node);
    case 'Identifier':
      return loadIdentifier(e, node);
    case 'ThisExpression':
      e.at(node);
      return e.scope.lookup(THIS) ? loadKnown(e, THIS) : e.emit(Op.PushUndefined);
    case 'MetaProperty':
      if (node.meta.name !== 'new') return e.at(node).runtime('importMeta', 0);
      // CommonJS may use `new.target` at its top level.
      return e.scope.lookup(NEW_TARGET)
        ? loadKnown(e.at(node), NEW_TARGET)
        : e.at(node).emit(Op.PushUndefined);
    case 'ImportExpression':
      e.unit.mayLoad = true;
      e.value(node.source);
      if (node.options) e.value(node.options);
      return e.at(node).runtime('importDynamically', node.options ? 2 : 1);
    case 'AwaitExpression':
      e.value(node.argument);
      return emitAwait(e.at(node));
    case 'YieldExpression':
      if (node.argument) e.value(node.argument);
      else e.at(node).emit(Op.PushUndefined);
      return node.delegate ? emitDelegation(e.at(node)) : emitYield(e.at(node));
    case 'TaggedTemplateExpression':
      return emitTaggedTemplate(e, node);
    case 'TemplateLiteral':
      return emitTemplate(e, node);
    case 'ArrayExpression':
      return emitArray(e, node);
    case 'ObjectExpression':
      return emitObject(e, node);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return e.closure(e.analysis.functions.of(node), node.id?.name ?? name, node);
    case 'ClassExpression':
      return emitClass(e, node, name);
    case 'MemberExpression':
    case 'CallExpression':
      return emitChain(e, node);
    case 'ChainExpression':
      return emitOptionalChain(e, node);
    case 'NewExpression':
      return emitNew(e, node);
    case 'UnaryExpression':
      return emitUnary(e, node);
    case 'BinaryExpression':
      return emitBinary(e, node);
    case 'LogicalExpression':
      return emitLogical(e, node);
    case 'ConditionalExpression':
      return emitConditional(e, node, (branch) => e.value(branch));
    case 'AssignmentExpression':
      return emitAssignment(e, node, true);
    case 'UpdateExpression':
      return emitUpdate(e, node, true);
    case 'SequenceExpression':
      for (const expression of node.expressions.slice(0, -1)) emitEffect(e, expression);
      return e.value(node.expressions[node.expressions.length - 1]);
    default:
      throw unexpectedNode(node);
  }
}

/** Evaluates an expression whose value is not wanted. */
export function emitEffect(e: Emitter, node: ast.Expression): void {
  switch (node.type) {
    case 'Literal':
      return;
    case 'AssignmentExpression':
      return emitAssignment(e, node, false);
    case 'UpdateExpression':
      return emitUpdate(e, node, false);
    case 'SequenceExpression':
      for (const expression of node.expressions) emitEffect(e, expression);
      return;
    case 'ConditionalExpression':
      return emitConditional(e, node, (branch) => emitEffect(e, branch));
    case 'LogicalExpression': {
      if (node.operator === '??') break;
      const end = new Label();
      emitBranch(e, node.left, node.operator === '||', end);
      emitEffect(e, node.right);
      return e.bind(end);
    }
    case 'CallExpression':
      if (node.callee.type === 'Super') return emitSuperCall(e, node);
  }
  e.value(node);
  e.emit(Op.Pop);
}

/** Jumps to `target` if the truth of the expression is `when`, and else falls through. */
export function emitBranch(e: Emitter, node: ast.Expression, when: boolean, target: Label): void {
  if (node.type === 'Literal') {
    if (Boolean(node.regex ?? node.value) === when) e.at(node).jump(Op.Jump, target);
  } else if (node.type === 'UnaryExpression' && node.operator === '!') {
    emitBranch(e, node.argument, !when, target);
  } else if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const decisive = node.operator === '||';
    const otherwise = new Label();
    for (const operand of leadingOperands(node)) {
      emitBranch(e, operand, decisive, decisive === when ? target : otherwise);
    }
    emitBranch(e, node.right, when, target);
    e.bind(otherwise);
  } else {
    e.value(node);
    e.jump(when ? Op.JumpIfTrue : Op.JumpIfFalse, target);
  }
}

/** All but the last operand of `a && b && c`, found without recursion. */
function leadingOperands(node: ast.LogicalExpression): ast.Expression[] {
  const operands: ast.Expression[] = [];
  let { left } = node;
  for (; left.type === 'LogicalExpression' && left.operator === node.operator; left = left.left) {
    operands.push(left.right);
  }
  operands.push(left);
  return operands.reverse();
}

function emitLogical(e: Emitter, node: ast.LogicalExpression): void {
  const end = new Label();
  for (const operand of leadingOperands(node)) {
    e.value(operand);
    e.emit(Op.Dup);
    e.jump(SHORT_CIRCUITS[node.operator], end);
    e.emit(Op.Pop);
  }
  e.value(node.right);
  e.bind(end);
}

function emitConditional(
  e: Emitter,
  node: ast.ConditionalExpression,
  emitArm: (arm: ast.Expression) => void,
): void {
  const { depth } = e;
  const end = new Label();
  let rest: ast.Expression = node;
  for (; rest.type === 'ConditionalExpression'; rest = rest.alternate) {
    const otherwise = new Label();
    emitBranch(e, rest.test, false, otherwise);
    emitArm(rest.consequent);
    e.jump(Op.Jump, end);
    // After a constant test nothing jumps to `otherwise`, so the label cannot supply the stack depth.
    e.depth = depth;
    e.bind(otherwise);
  }
  emitArm(rest);
  e.bind(end);
}

function emitBinary(e: Emitter, node: ast.BinaryExpression): void {
  const spine = [node];
  let first = node.left;
  for (; first.type === 'BinaryExpression'; first = first.left) spine.push(first);
  if (first.type === 'PrivateIdentifier') loadKnown(e.at(first), `#${first.name}`);
  else e.value(first);
  for (const step of spine.reverse()) {
    e.value(step.right);
    e.at(step);
    if (step.left.type === 'PrivateIdentifier') e.runtime('hasPrivate', 2);
    else e.emit(BINARY_OPS[step.operator]);
  }
}

function emitUnary(e: Emitter, node: ast.UnaryExpression): void {
  const { operator, argument } = node;
  if (operator === 'delete') return emitDelete(e, node);
  if (operator === 'void') {
    emitEffect(e, argument);
    return e.at(node).emit(Op.PushUndefined);
  }
  if (operator === '-' && argument.type === 'Literal' && typeof argument.value === 'number') {
    return e.at(node).constant(-argument.value);
  }
  if (operator === 'typeof' && argument.type === 'Identifier') loadIdentifier(e, argument, true);
  else e.value(argument);
  e.at(node).emit(UNARY_OPS[operator]);
}
