import type * as ast from 'acorn';
import { Label } from './assembler';
import { closeScope, enterScope, hoistFunctions, nameSlot } from './blocks';
import type { FunctionCode } from './bytecode';
import { bindThis, emitInitialiser, initialiseInstance, pushSuperConstructor } from './classes';
import { emitAsyncCall, emitGenerator } from './coroutines';
import { emitStatementList } from './disposal';
import { Emitter, type Visitors } from './emitter';
import { emitEvalCode } from './eval-code';
import { emitValue } from './expressions';
import { FunctionKind } from './function-kind';
import { Op } from './opcodes';
import { bindPattern, inferredName } from './patterns';
import { ARGUMENTS, CALLEE, NEW_TARGET, THIS, type Variable } from './scopes';
import { lastCharacter, type Span } from './spans';
import { emitStatement } from './statements';
import { emitTopLevel } from './top-level';
import type { QueuedFunction, UnitBuilder } from './unit-builder';
import { destinationHere, exitTo } from './unwinding';
import { initVariable, loadKnown, loadVariable } from './variables';

const VISITORS: Visitors = { value: emitValue, statement: emitStatement };

/** A frame slot that the call fills, and the variable that it is meant for. */
interface IncomingSlot {
  readonly slot: number;
  readonly variable: Variable | undefined;
}

interface Parameter extends IncomingSlot {
  readonly pattern: ast.Pattern;
}

export function compileFunction(unit: UnitBuilder, queued: QueuedFunction): FunctionCode {
  const { info, name, span } = queued;
  const { source, scope, kind } = info;
  const e = new Emitter(unit, queued, VISITORS);
  const patterns = source.type === 'written' ? source.node.params : [];
  const forwards = source.type === 'default-constructor' && kind === FunctionKind.DerivedConstructor;
  const hasRest = patterns.at(-1)?.type === 'RestElement';
  const isTopLevel = source.type === 'script';
  if (isTopLevel) emitTopLevel(e, source.node);
  else if (source.type === 'eval') emitEvalCode(e, source.node);
  else emitFunction(e, patterns, forwards, headOfFunction(e, span, source.node));

  const firstOptional = patterns.findIndex(
    ({ type }) => type === 'AssignmentPattern' || type === 'RestElement',
  );
  return {
    name,
    kind,
    isStrict: scope.isStrict,
    isAsync: info.isAsync,
    isGenerator: info.isGenerator,
    coroutineSlot: e.coroutineSlot,
    start: span.start,
    end: span.end,
    arity: firstOptional < 0 ? patterns.length : firstOptional,
    parameterCount: isTopLevel && unit.module ? 1 : patterns.length - Number(hasRest),
    hasRest: hasRest || forwards,
    restIsList: forwards,
    usesArguments: implicitVariable(e, ARGUMENTS) !== undefined,
    usesNewTarget: implicitVariable(e, NEW_TARGET) !== undefined,
    expectedFields: kind === FunctionKind.Method || isTopLevel ? 0 : info.instanceKeys.size,
    locals: e.locals,
    scopeSlots: e.scopeSlots,
    loops: e.loops,
    departures: e.departures,
    evalScopes: e.evalScopes,
    ...e.assemble(),
  };
}

/** In sloppy code, an arrow function or the top level may declare an `arguments` of its own. */
function implicitVariable({ info }: Emitter, name: string): Variable | undefined {
  return info.kind === FunctionKind.Arrow || info.kind === FunctionKind.Script
    ? undefined
    : info.scope.needed(name);
}

function emitFunction(e: Emitter, patterns: readonly ast.Pattern[], forwards: boolean, head: Span): void {
  const { info } = e;
  const { source, scope, kind } = info;
  const receiver = scope.needed(THIS);
  const calleeSlot = e.reserve();
  const thisSlot = e.reserve();
  const implicit: IncomingSlot[] = [
    { slot: calleeSlot, variable: info.self?.needed ? info.self : scope.needed(CALLEE) },
    { slot: thisSlot, variable: receiver },
  ];
  const parameters = patterns.map((pattern) => ({
    pattern,
    slot: e.reserve(),
    variable: namedBy(e, pattern),
  }));
  const forwardedSlot = forwards ? e.reserve() : undefined;
  for (const variable of [implicitVariable(e, ARGUMENTS), implicitVariable(e, NEW_TARGET)]) {
    if (variable) implicit.push({ slot: e.reserve(), variable });
  }

  // A variable that is not captured, and need not start as the hole, stays in the slot where the call put it.
  const resident = [...implicit.filter(isUncaptured), ...parameters.filter(isUncaptured).filter(needsNoHole)];
  for (const { variable, slot } of resident) if (variable) variable.index = slot;
  if (receiver && receiver.firstUse !== Infinity && !scope.isStrict) coerceThis(e.at(head), thisSlot);

  const end = lastCharacter(source.node);
  const epilogue = kind === FunctionKind.DerivedConstructor ? new Label() : undefined;
  const emitStatements = (): void => {
    if (forwardedSlot === undefined) emitBody(e);
    else forwardToSuper(e.at(head), forwardedSlot);
    if (epilogue) loadKnown(e.at(head), THIS);
    else e.at(end).emit(Op.PushUndefined);
    e.depart();
    if (epilogue) e.emit(Op.Return);
    else exitTo(e, e.returnTo);
  };
  const emitInScope = (): void => {
    const outer = enterScope(e, scope, head);
    for (const incoming of implicit) moveToScope(e.at(head), incoming);
    if (epilogue) e.returnTo = destinationHere(e, epilogue, true);
    if (kind === FunctionKind.BaseConstructor) initialiseInstance(e.at(head));
    for (const parameter of parameters) bindParameter(e, parameter);

    const inner = info.body === scope ? undefined : enterScope(e, info.body, head);
    if (inner) inheritParameters(e);
    hoistFunctions(e);
    if (info.isGenerator) emitGenerator(e, head, emitStatements);
    else emitStatements();
    if (inner) closeScope(e, inner);
    if (epilogue) emitDerivedReturn(e.at(head), epilogue);
    closeScope(e, outer);
  };
  if (info.isAsync && !info.isGenerator) emitAsyncCall(e, head, true, emitInScope);
  else emitInScope();

  for (const { variable, slot } of resident) if (variable) nameSlot(e, variable, slot, 0);
  if (receiver?.captured && !epilogue) nameSlot(e, receiver, thisSlot, 0);
}

function headOfFunction(e: Emitter, span: Span, node: ast.Function | ast.Class): Span {
  // A constructor's span is its whole class.
  const isConstructor = span.end !== node.end;
  return e.head(isConstructor ? node : span, node.body);
}

function coerceThis(e: Emitter, slot: number): void {
  const isObject = new Label();
  e.copy(slot);
  e.jump(Op.JumpIfObject, isObject);
  e.copy(slot);
  e.runtime('sloppyThis', 1);
  e.emit(Op.InitLocal, slot);
  e.bind(isObject);
}

/** The variable of a parameter that is not destructured. */
function namedBy(e: Emitter, pattern: ast.Pattern): Variable | undefined {
  if (pattern.type === 'AssignmentPattern') return namedBy(e, pattern.left);
  if (pattern.type === 'RestElement') return namedBy(e, pattern.argument);
  return pattern.type === 'Identifier' ? e.info.scope.variables.get(pattern.name) : undefined;
}

function isUncaptured({ variable }: IncomingSlot): boolean {
  return variable !== undefined && !variable.captured;
}

/** A parameter that its own or an earlier default mentions must start as the hole, in a slot of its own. */
function needsNoHole({ variable, pattern }: Parameter): boolean {
  return variable !== undefined && variable.firstUse >= pattern.end;
}

function moveToScope(e: Emitter, { variable, slot }: IncomingSlot): void {
  if (!variable?.captured) return;
  if (variable.name === THIS && e.info.kind === FunctionKind.DerivedConstructor) return;
  e.copy(slot);
  initVariable(e, variable);
  if (variable.name === ARGUMENTS) e.clear(slot);
}

function bindParameter(e: Emitter, parameter: Parameter): void {
  const { pattern, slot, variable } = parameter;
  e.at(pattern);
  if (!isUncaptured(parameter) || !needsNoHole(parameter)) {
    e.copy(slot);
    if (variable) nameSlot(e, variable, slot, 0);
    e.clear(slot);
    bindPattern(e, pattern, { mode: 'init', at: pattern });
  } else if (pattern.type === 'AssignmentPattern') {
    const given = new Label();
    e.copy(slot);
    e.jump(Op.JumpIfNotUndefined, given);
    e.value(pattern.right, inferredName(pattern.left, pattern));
    e.at(pattern).emit(Op.InitLocal, slot);
    e.bind(given);
  }
}

/** A `var` of the body starts with the value of the parameter that it hides. */
function inheritParameters(e: Emitter): void {
  for (const variable of e.info.body.variables.values()) {
    const parameter = e.info.scope.variables.get(variable.name);
    const isHidden = parameter?.kind === 'parameter' || (parameter?.name === ARGUMENTS && parameter.needed);
    if (variable.kind !== 'var' || !isHidden) continue;
    loadVariable(e.at(variable.span), parameter);
    initVariable(e, variable);
  }
}

function emitBody(e: Emitter): void {
  const { source } = e.info;
  switch (source.type) {
    case 'fields':
    case 'static':
      return emitInitialiser(e, source.node, source.type === 'static');
    case 'written': {
      const { body } = source.node;
      if (body.type === 'BlockStatement') return emitStatementList(e, body.body);
      e.beginStatement(body);
      e.value(body);
      exitTo(e.at(body), e.returnTo);
    }
  }
}

/** The default constructor of a subclass passes its arguments on without running the array iterator. */
function forwardToSuper(e: Emitter, listSlot: number): void {
  pushSuperConstructor(e);
  e.copy(listSlot);
  e.about('Super constructor').runtime('constructWithList', 3);
  bindThis(e);
}

/** Every `return` of a derived constructor comes here, so that its errors escape the body's `try` statements. */
function emitDerivedReturn(e: Emitter, epilogue: Label): void {
  const overridden = new Label();
  e.bind(epilogue);
  e.emit(Op.Dup);
  e.runtime('overridesThis', 1);
  e.jump(Op.JumpIfTrue, overridden);
  e.emit(Op.Pop);
  loadKnown(e, THIS);
  e.bind(overridden);
  e.emit(Op.Return);
}
