/** Member reads, calls and `new`: the chains that they form, optional or not. */
import type * as ast from 'acorn';
import { Label } from './assembler';
import { CompileError } from './bytecode';
import { bindThis, pushSuperConstructor } from './classes';
import { isDirectEval } from './dynamic-analysis';
import { branchOnHolder, isDynamic, loadDynamicCallee, pushHolder } from './dynamic-names';
import type { Emitter } from './emitter';
import { keyOf, pushKey } from './keys';
import { MAX_STACKED_ELEMENTS, appendElements } from './literals';
import { CALLEE_SCOPE, Op } from './opcodes';
import { getMember, pushSuperBase } from './references';
import { THIS } from './scopes';
import { subjectOf } from './subjects';
import { loadKnown } from './variables';

type Link = ast.MemberExpression | ast.CallExpression;
type Argument = ast.Expression | ast.SpreadElement;

/** How a callee that compiles text usually ends: `Function`, `AsyncFunction`, `(0, eval)`. */
const COMPILES_TEXT = /(?:Function|\beval\)?)$/;

/** Where `?.` goes on null or undefined, with the stack as it was before the chain. */
interface ShortCircuit {
  readonly label: Label;
  readonly depth: number;
}

/**
 * -> value; or, `asCallee`, -> function this. It loops over the links, as a chain may be longer than the host's
 * stack is deep.
 */
export function emitChain(e: Emitter, node: ast.Expression, asCallee = false, exit?: ShortCircuit): void {
  const links: Link[] = [];
  let start = node;
  while (start.type === 'MemberExpression' || start.type === 'CallExpression') {
    const inner = start.type === 'MemberExpression' ? start.object : start.callee;
    if (inner.type === 'Super' || runtimeName(e, start) !== undefined) break;
    links.push(start);
    start = inner;
  }
  const nextIsCall = (): boolean => (links.length > 0 ? links.at(-1)?.type === 'CallExpression' : asCallee);

  emitStart(e, start, nextIsCall());
  for (let link = links.pop(); link; link = links.pop()) {
    if (link.type === 'MemberExpression') {
      if (link.optional && exit) leaveIfNullish(e, e.top, exit);
      emitMember(e, link, nextIsCall());
    } else {
      if (link.optional && exit) leaveIfNullish(e, e.top - 1, exit);
      if (isDirectEval(link)) emitDirectEval(e, link);
      else emitInvocation(e, link, Op.Call, subjectOf(link.callee));
      if (nextIsCall()) e.emit(Op.PushUndefined);
    }
  }
}

function emitStart(e: Emitter, node: ast.Expression, asCallee: boolean): void {
  if (node.type === 'ChainExpression') return emitOptionalChain(e, node, asCallee);
  if (node.type === 'Identifier' && asCallee && isDynamic(e, node.name)) return loadDynamicCallee(e, node);
  if (node.type === 'MemberExpression') {
    pushSuperBase(e, node);
    pushKey(e, keyOf(node.property, node.computed));
    e.at(node).runtime('getSuper', 3);
    if (asCallee) loadKnown(e, THIS);
    return;
  }
  if (node.type === 'CallExpression') {
    const name = runtimeName(e, node);
    if (name !== undefined) {
      emitRuntimeCall(e, node, name);
    } else {
      emitSuperCall(e, node);
      loadKnown(e, THIS);
    }
  } else {
    e.value(node);
  }
  if (asCallee) e.emit(Op.PushUndefined);
}

/** object -> value; or, `asCallee`, -> function object */
function emitMember(e: Emitter, node: ast.MemberExpression, asCallee: boolean): void {
  const key = keyOf(node.property, node.computed);
  if (asCallee && key.type === 'field') return e.at(node).emitNamed(Op.GetMethod, key.name);
  if (asCallee) e.emit(Op.Dup);
  if (key.type !== 'field') pushKey(e, key);
  getMember(e.at(node), key);
  if (asCallee) e.emit(Op.Bury, 1);
}

function leaveIfNullish(e: Emitter, slot: number, exit: ShortCircuit): void {
  const present = new Label();
  e.copy(slot);
  e.jump(Op.JumpIfNotNullish, present);
  e.dropTo(exit.depth);
  e.jump(Op.Jump, exit.label);
  e.bind(present);
}

/** If `chain` is cut short, each slot of its result is filled by `fallback`. */
function withShortCircuit(e: Emitter, fallback: Op, chain: (exit: ShortCircuit) => void): void {
  const exit = { label: new Label(), depth: e.depth };
  const end = new Label();
  chain(exit);
  const { depth } = e;
  e.jump(Op.Jump, end);
  e.bind(exit.label);
  while (e.depth < depth) e.emit(fallback);
  e.bind(end);
}

export function emitOptionalChain(e: Emitter, node: ast.ChainExpression, asCallee = false): void {
  withShortCircuit(e, Op.PushUndefined, (exit) => emitChain(e, node.expression, asCallee, exit));
}

export function emitDelete(e: Emitter, node: ast.UnaryExpression): void {
  const { argument } = node;
  const target = argument.type === 'ChainExpression' ? argument.expression : argument;
  if (target.type === 'Identifier') return deleteName(e.at(node), target);
  if (target.type !== 'MemberExpression') {
    e.value(argument);
    e.emit(Op.Pop);
    return e.emit(Op.PushTrue);
  }
  const { object } = target;
  const key = keyOf(target.property, target.computed);
  if (object.type === 'Super') {
    loadKnown(e.at(object), THIS);
    pushKey(e, key);
    e.emit(Op.Pop);
    return e.at(node).throwError('ReferenceError', "Unsupported reference to 'super'");
  }
  const remove = (exit?: ShortCircuit): void => {
    emitChain(e, object, false, exit);
    if (target.optional && exit) leaveIfNullish(e, e.top, exit);
    pushKey(e, key);
    e.at(node).runtime('deleteProperty', 2);
  };
  if (argument.type === 'ChainExpression') withShortCircuit(e, Op.PushTrue, remove);
  else remove();
}

function deleteName(e: Emitter, node: ast.Identifier): void {
  const declared = (): void => {
    if (e.scope.lookup(node.name)) return e.emit(Op.PushFalse);
    e.constant(node.name);
    e.runtime('deleteName', 1);
  };
  const held = (): void => {
    e.constant(node.name);
    e.runtime('deleteProperty', 2);
  };
  if (!isDynamic(e, node.name)) return declared();
  pushHolder(e, node);
  branchOnHolder(e, held, declared);
}

/** callee this -> result. Whether the callee is the real `eval` is known only when it is called. */
function emitDirectEval(e: Emitter, node: ast.CallExpression): void {
  e.unit.mayLoad = true;
  e.at(node).runtime('newList', 0);
  appendElements(e, node.arguments, node);
  e.at(node).copy(e.scopeSlot === CALLEE_SCOPE ? 0 : e.scopeSlot);
  (e.evalScopes ??= new Map()).set(e.offset, e.scope);
  e.about('eval').runtime('callEval', 4);
}

export function emitTaggedTemplate(e: Emitter, node: ast.TaggedTemplateExpression): void {
  const { quasis, expressions } = node.quasi;
  emitChain(e, node.tag, true);
  e.at(node).constant(JSON.stringify(quasis.map(({ value }) => [value.cooked, value.raw])));
  e.runtime('templateObject', 1);
  for (const expression of expressions) e.value(expression);
  e.at(node)
    .about(subjectOf(node.tag))
    .emit(Op.Call, expressions.length + 1);
}

export function emitNew(e: Emitter, node: ast.NewExpression): void {
  e.value(node.callee);
  e.emit(Op.Dup);
  emitInvocation(e, node, Op.Construct, subjectOf(node.callee));
}

/** Leaves nothing: the result is `this`. */
export function emitSuperCall(e: Emitter, node: ast.CallExpression): void {
  pushSuperConstructor(e.at(node));
  emitInvocation(e, node, Op.Construct, 'Super constructor');
  bindThis(e);
}

function hasNoSpread(list: readonly Argument[]): list is readonly ast.Expression[] {
  return list.every((argument) => argument.type !== 'SpreadElement');
}

/** callee, and this or newTarget -> result */
function emitInvocation(
  e: Emitter,
  node: ast.CallExpression | ast.NewExpression,
  op: Op.Call | Op.Construct,
  subject: string,
): void {
  const list: readonly Argument[] = node.arguments;
  e.unit.mayLoad ||= COMPILES_TEXT.test(subject);
  if (list.length <= MAX_STACKED_ELEMENTS && hasNoSpread(list)) {
    for (const argument of list) e.value(argument);
    e.at(node).about(subject).emit(op, list.length);
  } else {
    e.at(node).runtime('newList', 0);
    appendElements(e, list, node);
    e.at(node).about(subject);
    e.runtime(op === Op.Call ? 'callWithList' : 'constructWithList', 3);
  }
}

/** In a self-hosted built-in, the `name` of a call `$name(...)`. */
function runtimeName(e: Emitter, node: Link): string | undefined {
  if (!e.unit.hosted || node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  const { name } = node.callee;
  return name.startsWith('$') && !e.scope.lookup(name) ? name.slice(1) : undefined;
}

function emitRuntimeCall(e: Emitter, node: ast.CallExpression, name: string): void {
  const list: readonly Argument[] = node.arguments;
  if (!hasNoSpread(list)) throw new CompileError('syntax-error', `$${name} takes no spread arguments.`, node);
  if (name === 'call' && list.length < 2) {
    throw new CompileError('syntax-error', '$call needs a function and its `this`.', node);
  }
  for (const argument of list) e.value(argument);
  e.at(node);
  if (name === 'call') e.about(subjectOf(list[0])).emit(Op.Call, list.length - 2);
  else e.emit(Op.Runtime, e.unit.constant(name), list.length);
}
