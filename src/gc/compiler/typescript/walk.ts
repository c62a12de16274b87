import type * as ast from 'acorn';
import { CompileError } from '../bytecode';
import { awaits, isNode } from '../scope-analysis';
import type { Span } from '../spans';
import { lowerMembers } from './classes';
import { lowerDeclarations } from './declarations';
import { refuseDecorators } from './decorated';
import type { Lowering } from './lowering';
import { NameScope } from './names';
import { at, become } from './nodes';
import { afterDirectives, boundBy, isThisParameter, isTypeOnly, isTypeWrapper, TYPE_KEYS } from './syntax';
import type { Modifiers, PlainStatement } from './syntax';

/** Where a name is no variable, unless it is computed. */
const NAME_KEYS: ReadonlySet<string> = new Set(['key', 'property', 'label', 'meta']);

/**
 * Goes down a file's tree. It has each construct lowered before it enters it, takes the types out of what is left,
 * and finds the scope of every name. It uses a worklist, as a flat chain is a tree as deep as it is long.
 */
export class Walk {
  readonly top: NameScope;
  /** Whether it has top-level `await`, or `import.meta`. */
  needsModule = false;
  /** Whether it mentions the `module.exports` or the `exports` of CommonJS. */
  usesExports = false;
  private readonly worklist: [ast.AnyNode, NameScope][] = [];
  private readonly references: [ast.Identifier, NameScope][] = [];
  private readonly moduleReferences = new Set<ast.Node>();
  private temporaries = 0;

  constructor(
    private readonly lowering: Lowering,
    private readonly program: ast.Program,
  ) {
    this.top = new NameScope(undefined, this.temporaryIn(program));
  }

  run(): void {
    this.enterStatements(this.program, this.top);
    for (let item = this.worklist.pop(); item; item = this.worklist.pop()) this.enter(...item);
  }

  /** Once every variable is declared. */
  resolveNames(): void {
    for (const [id, scope] of this.references) {
      const isGlobal = !scope.resolve(id);
      this.usesExports ||= isGlobal && (id.name === 'exports' || this.moduleReferences.has(id));
    }
  }

  private enter(node: ast.AnyNode & Modifiers, scope: NameScope): void {
    if (node.type.startsWith('TS')) return this.enterStray(node);
    if (awaits(node) && !scope.isInFunction) this.needsModule = true;
    switch (node.type) {
      case 'Identifier':
        if (node.typeAnnotation) node.end = node.start + node.name.length;
        this.references.push([node, scope]);
        break;
      case 'Literal':
      case 'ImportDeclaration':
      case 'ExportNamedDeclaration':
      case 'ExportAllDeclaration':
        return;
      case 'ExportDefaultDeclaration':
        if (node.declaration.type === 'Identifier') return;
        break;
      case 'MetaProperty':
        this.needsModule ||= node.meta.name === 'import';
        return;
      case 'MemberExpression':
        this.enterChildren(node, scope);
        if (isNamed(node.object, 'module') && isNamed(node.property, 'exports'))
          this.moduleReferences.add(node.object);
        return;
      case 'BlockStatement':
        return this.enterStatements(node, scope.inner(this.temporaryIn(node)));
      case 'StaticBlock':
        return this.enterStatements(node, new NameScope(scope, this.temporaryIn(node), true));
      case 'SwitchCase':
        node.consequent = lowerDeclarations(node.consequent, scope, this.lowering).filter(isStatement);
        break;
      case 'SwitchStatement':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.enterChildren(node, scope.inner());
      case 'CatchClause':
        return this.enterChildren(node, declaring(scope.inner(), node.param));
      case 'VariableDeclaration':
        for (const { id } of node.declarations) declaring(scope, id, node.kind === 'var');
        break;
      case 'FunctionDeclaration':
        return this.enterFunction(node, declaring(scope, node.id));
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.enterFunction(node, node.id ? declaring(scope.inner(), node.id) : scope);
      case 'ClassDeclaration':
      case 'ClassExpression':
        lowerMembers(node, scope, this.lowering);
        return this.enterChildren(
          node,
          declaring(node.type === 'ClassExpression' ? scope.inner() : scope, node.id),
        );
    }
    this.enterChildren(node, scope);
  }

  private enterChildren(node: ast.Node & Modifiers, scope: NameScope, except?: string): void {
    if (node.decorators?.length) throw refuseDecorators(node.decorators[0], 'here');
    for (const [key, value] of Object.entries(node)) {
      if (typeof value !== 'object' || key === except) continue;
      if (TYPE_KEYS.has(key)) {
        Reflect.set(node, key, undefined);
      } else if (Array.isArray(value)) {
        value.forEach((child, index) => isNode(child) && (value[index] = this.visit(child, scope)));
      } else if (isNode(value) && (!NAME_KEYS.has(key) || Reflect.get(node, 'computed'))) {
        Reflect.set(node, key, this.visit(value, scope));
      }
    }
  }

  /** Gives what is to stand in the node's place. */
  private visit(node: ast.AnyNode, scope: NameScope): ast.AnyNode {
    let plain = node;
    while (isTypeWrapper(plain)) plain = plain.expression;
    this.worklist.push([plain, scope]);
    return plain;
  }

  private enterStatements(node: { body: PlainStatement[] }, scope: NameScope): void {
    const hoisted: PlainStatement[] = [];
    const written = node.body;
    // Lowering may ask for temporaries, which go into the body.
    node.body = hoisted;
    const statements = lowerDeclarations(written, scope, this.lowering);
    const first = afterDirectives(statements);
    node.body = [...statements.slice(0, first), ...hoisted, ...statements.slice(first)];
    for (const statement of statements) this.visit(statement, scope);
  }

  private enterFunction(node: ast.Function, outer: NameScope): void {
    const scope = new NameScope(outer, outer.temporary, true, this.lowering.containers.get(node));
    node.params = node.params.filter((parameter) => !isThisParameter(parameter));
    for (const parameter of node.params) declaring(scope, parameter);
    this.enterChildren(node, scope, 'body');
    const { body } = node;
    if (body.type === 'BlockStatement')
      return this.enterStatements(body, scope.inner(this.temporaryIn(body)));
    const temporary = (): string => {
      if (node.body.type !== 'BlockStatement') node.body = at(body).block([at(body).return(node.body)]);
      node.expression = false;
      return this.temporaryIn(node.body)();
    };
    Reflect.set(node, 'body', this.visit(body, scope.inner(temporary)));
  }

  /** What is left of TypeScript where no declaration can be lowered, as in `if (a) type B = C;` or `(a: B)`. */
  private enterStray(node: ast.AnyNode): void {
    if (isStatement(node) && isTypeOnly(node)) {
      for (const key of Object.keys(node))
        if (key !== 'start' && key !== 'end') Reflect.deleteProperty(node, key);
      return become(node, at(node).empty());
    }
    const { start, end } = node;
    throw new CompileError('syntax-error', 'This TypeScript syntax is not allowed here.', { start, end });
  }

  private temporaryIn(node: Span & { body: PlainStatement[] }): () => string {
    return () => {
      const make = at({ start: node.start, end: node.start });
      const id = make.id(`%temporary${this.temporaries++}`);
      node.body.splice(afterDirectives(node.body), 0, make.declare('let', id));
      return id.name;
    };
  }
}

function declaring(scope: NameScope, pattern: ast.Pattern | null | undefined, isVar = false): NameScope {
  if (pattern) for (const { name } of boundBy(pattern)) scope.declare(name, isVar);
  return scope;
}

function isNamed(node: ast.AnyNode, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

function isStatement(node: ast.Node): node is ast.Statement {
  return /^(?!Import|Export).*(?:Statement|Declaration|DeclareFunction)$/.test(node.type);
}
