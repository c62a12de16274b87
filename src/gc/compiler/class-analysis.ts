import type * as ast from 'acorn';
import { FunctionKind } from './function-kind';
import { CALLEE, FunctionInfo, HOME, NEW_TARGET, type Analysis, type Scope, type Variable } from './scopes';
import { headOf, type Span } from './spans';

/** The part of the scope analyser that a class needs, to hand back its keys, values and methods. */
interface Analyser {
  readonly text: string;
  readonly analysis: Analysis;
  open(node: ast.Node, parent: Scope): Scope;
  visit(node: ast.AnyNode | null | undefined, scope: Scope): void;
  visitKey(member: ast.MethodDefinition | ast.PropertyDefinition, scope: Scope): void;
  refer(name: string, scope: Scope, at: Span): void;
  enterFunction(node: ast.Function, kind: FunctionKind, outer: Scope): FunctionInfo;
}

/** Gives a class its scope, its constructor, and the functions that initialise its instances and its statics. */
export function analyseClass(analyser: Analyser, node: ast.Class, outer: Scope): void {
  const scope = analyser.open(node, outer);
  scope.isStrict = true;
  const head = headOf(analyser.text, node, node.body);
  const binding = node.id ? scope.declareOnDemand(node.id.name, 'const', node.id) : undefined;
  const home = scope.declareOnDemand(HOME, 'const', head);
  const staticHome = scope.declareOnDemand('%staticHome', 'const', head);
  const kind = node.superClass ? FunctionKind.DerivedConstructor : FunctionKind.BaseConstructor;
  const saved = new Map<ast.Node, Variable>();
  const instanceKeys: string[] = [];
  const initialisers: { fields?: FunctionInfo; static?: FunctionInfo } = {};
  let construct: FunctionInfo | undefined;

  const initialiserScope = (isStatic: boolean): Scope => {
    const type = isStatic ? 'static' : 'fields';
    const info = (initialisers[type] ??= new FunctionInfo(FunctionKind.Method, { type, node }, scope));
    info.home = isStatic ? staticHome : home;
    return info.scope;
  };
  const save = (member: ast.MethodDefinition | ast.PropertyDefinition, prefix: string): void => {
    const variable = scope.declare(`${prefix}${saved.size}`, 'const', member.key);
    variable.use(initialiserScope(member.static), member);
    saved.set(member, variable);
  };

  analyser.visit(node.superClass, scope);
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') {
      analyser.visit(member, initialiserScope(true));
      continue;
    }
    const { key } = member;
    const isPrivate = key.type === 'PrivateIdentifier';
    const onInstance = !member.static && (isPrivate || member.type === 'PropertyDefinition');
    if (isPrivate) scope.declare(`#${key.name}`, 'const', key);
    if (onInstance) instanceKeys.push(analyser.text.slice(key.start, key.end));

    if (member.type === 'PropertyDefinition') {
      const inner = initialiserScope(member.static);
      analyser.visitKey(member, member.computed ? scope : inner);
      if (member.computed && (key.type !== 'Literal' || key.regex)) save(member, '%key');
      analyser.visit(member.value, inner);
    } else if (member.kind === 'constructor') {
      construct = analyser.enterFunction(member.value, kind, scope);
    } else {
      analyser.visitKey(member, onInstance ? initialiserScope(false) : scope);
      if (onInstance) save(member, '%method');
      const method = analyser.enterFunction(member.value, FunctionKind.Method, scope);
      method.home = member.static ? staticHome : home;
    }
  }

  if (!construct) {
    construct = new FunctionInfo(kind, { type: 'default-constructor', node }, scope);
    if (node.superClass) for (const name of [CALLEE, NEW_TARGET]) analyser.refer(name, construct.scope, head);
  }
  construct.home = home;
  for (const key of instanceKeys) construct.instanceKeys.add(key);
  if (initialisers.fields) {
    construct.fields = scope.declare('%fields', 'const', head);
    construct.fields.use(construct.scope, head);
  }
  analyser.analysis.classes.set(node, {
    scope,
    binding,
    home,
    staticHome,
    construct,
    instanceInitialiser: initialisers.fields,
    staticInitialiser: initialisers.static,
    saved,
  });
}
