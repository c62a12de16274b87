import type * as ast from 'acorn';
import { CompileError } from '../bytecode';
import { lowerClassDeclaration } from './classes';
import { isSelfContained, lowerEnum } from './enums';
import type { Alias, Lowering } from './lowering';
import { Container, type NameScope } from './names';
import { at, become, namesOf } from './nodes';
import { afterDirectives, declaredBy, isTypeOnly, statementsOf } from './syntax';
import type {
  EnumDeclaration,
  ImportEquals,
  NamespaceDeclaration,
  PlainStatement,
  Statement,
} from './syntax';

/** Turns the declarations among a block's own statements into JavaScript's, and drops those of types. */
export function lowerDeclarations(
  list: readonly Statement[],
  scope: NameScope,
  lowering: Lowering,
): PlainStatement[] {
  return new Block(scope, lowering).lower(list);
}

/** Puts each `import A = ...` in its place if `A` is used. One may use an earlier one, so the last comes first. */
export function settleAliases({ aliases, options }: Lowering, isExported: (alias: Alias) => boolean): void {
  for (const alias of aliases.toSorted((a, b) => b.node.start - a.node.start)) {
    const { node, scope, place } = alias;
    const isKept = options.verbatimModuleSyntax && node.moduleReference.type === 'TSExternalModuleReference';
    if (!isKept && !scope.own(node.id.name)?.uses.length && !isExported(alias)) continue;
    const value = aliasedValue(node);
    become(place, at(node).declare('const', node.id, value));
    let root = value;
    while (root.type === 'MemberExpression' && root.object.type !== 'Super') root = root.object;
    if (root.type === 'Identifier') scope.resolve(root);
  }
}

function aliasedValue({ moduleReference: target }: ImportEquals): ast.Expression {
  return target.type === 'TSExternalModuleReference'
    ? at(target).support('require', target.expression)
    : at(target).path(namesOf(target));
}

class Block {
  /** The names that already have a variable here, for an enum or a namespace to merge with. */
  private readonly variables = new Set<string>();
  /** TypeScript writes out the values of a `const enum`, so it can be used above its declaration. */
  private readonly hoistedEnums = new Set<string>();
  private readonly first: PlainStatement[] = [];
  private readonly last: PlainStatement[] = [];

  constructor(
    private readonly scope: NameScope,
    private readonly lowering: Lowering,
  ) {}

  lower(list: readonly Statement[]): PlainStatement[] {
    for (const node of list) this.note(declarationIn(node));
    for (const name of this.variables) this.lowering.types.delete(name);
    const lowered = list.flatMap((node) => this.statement(node));
    const start = afterDirectives(lowered);
    return [...lowered.slice(0, start), ...this.first, ...lowered.slice(start), ...this.last];
  }

  private note(node: Statement): void {
    const { types } = this.lowering;
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        if (node.importKind === 'type' || isTypeSpecifier(specifier))
          types.set(specifier.local.name, undefined);
    } else if (node.type === 'TSTypeAliasDeclaration' && node.id) {
      types.set(node.id.name, node.typeAnnotation);
    } else if (isTypeOnly(node)) {
      if (!node.declare || node.type === 'TSInterfaceDeclaration')
        for (const { name } of declaredBy(node)) types.set(name, undefined);
    } else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
      for (const { name } of declaredBy(node)) this.variables.add(name);
    }
  }

  private statement(node: Statement): PlainStatement[] {
    if (node.type === 'ExportNamedDeclaration' && node.declaration) return this.exported(node.declaration);
    if (isTypeOnly(node)) return [];
    switch (node.type) {
      case 'ExportDefaultDeclaration':
        return this.exportedAsDefault(node);
      case 'TSExportAssignment':
        return this.exportAssignment(node.expression, node);
      case 'TSImportEqualsDeclaration':
        return node.isExport ? this.exportedAlias(node) : this.alias(node);
      default:
        return this.declaration(node, false);
    }
  }

  private declaration(node: Statement, isMember: boolean): PlainStatement[] {
    switch (node.type) {
      case 'TSEnumDeclaration':
        return this.enum(node, isMember);
      case 'TSModuleDeclaration':
        return this.namespace(node, isMember);
      case 'ClassDeclaration':
        return lowerClassDeclaration(node, this.scope, this.lowering);
      default:
        return isPlain(node) ? [node] : [];
    }
  }

  /** The parser allows `export` only at the top level, or in a namespace's own body. */
  private get owner(): Container | undefined {
    return this.scope.container;
  }

  private exported(node: Statement): PlainStatement[] {
    const { owner } = this;
    const ids = declaredBy(node);
    if (owner && (node.declare || !isTypeOnly(node)))
      for (const { name } of ids) owner.members.names.add(name);
    if (isTypeOnly(node)) return [];
    if (!owner) return [...this.declaration(node, false), ...ids.map((id) => at(id).export(id.name))];
    if (node.type === 'VariableDeclaration') {
      // An exported variable is only a property of the namespace, so its initialiser becomes an assignment.
      const stores = node.declarations.flatMap((each) =>
        each.init ? [at(each).assign(each.id, each.init)] : [],
      );
      return stores.length > 0 ? [at(node).statement(at(node).sequence(...stores))] : [];
    }
    const statements = this.declaration(node, true);
    if (node.type !== 'FunctionDeclaration' && node.type !== 'ClassDeclaration') return statements;
    const [id] = ids;
    return [
      ...statements,
      at(id).statement(at(id).assign(at(id).member(owner.object(id), id.name), at(id).id(id.name))),
    ];
  }

  private exportedAsDefault(node: ast.ExportDefaultDeclaration): PlainStatement[] {
    const { declaration } = node;
    if (declaration.type !== 'ClassDeclaration') return [node];
    const id = declaration.id ?? at({ start: node.start, end: declaration.start }).id('default');
    return [...this.declaration({ ...declaration, id }, false), at(node).export(id.name, 'default')];
  }

  /** It takes effect at the end of the file, wherever it is written. */
  private exportAssignment(value: ast.Expression, node: ast.Node): PlainStatement[] {
    const make = at(node);
    this.last.push(
      make.statement(make.assign(make.member(make.id('module'), 'exports'), this.unlessType(value))),
    );
    return [];
  }

  /** A name that is declared as a type may also be a variable, so it is tested at run time. */
  private unlessType(value: ast.Expression): ast.Expression {
    if (value.type !== 'Identifier' || !this.lowering.types.has(value.name)) return value;
    const make = at(value);
    return make.ifDefined(value.name, value, make.object());
  }

  private alias(node: ImportEquals): PlainStatement[] {
    const place = at(node).empty();
    this.scope.declare(node.id.name);
    this.lowering.aliases.push({ node, scope: this.scope, place });
    return [place];
  }

  private exportedAlias(node: ImportEquals): PlainStatement[] {
    const { moduleReference: target } = node;
    if (target.type !== 'TSExternalModuleReference') {
      const [root] = namesOf(target);
      if (this.lowering.types.has(root) && !this.variables.has(root)) return [];
    }
    return this.exported(at(node).declare('const', node.id, aliasedValue(node)));
  }

  private enum(node: EnumDeclaration, isMember: boolean): PlainStatement[] {
    const isHoisted = node.const && isSelfContained(node, this.hoistedEnums);
    const isNew = !this.variables.has(node.id.name);
    const container = this.containerFor(node.id, isMember);
    const { properties, statements } = lowerEnum(node, container, isNew && !isMember);
    const lowered = [...this.variable(node, isMember, properties), ...this.fill(node, container, statements)];
    if (!isHoisted) return lowered;
    this.hoistedEnums.add(node.id.name);
    this.first.push(...lowered);
    return [];
  }

  private namespace(node: NamespaceDeclaration, isMember: boolean): PlainStatement[] {
    const container = this.containerFor(node.id, isMember);
    const { body } = node;
    const statements =
      body?.type === 'TSModuleDeclaration'
        ? [{ type: 'ExportNamedDeclaration', declaration: body, start: body.start, end: body.end }]
        : statementsOf(node);
    const stray = statementsOf(node).find((inner) => isModuleSyntax(inner) && !isTypeOnly(inner));
    if (stray)
      throw new CompileError('syntax-error', 'This import or export is not allowed in a namespace.', stray);
    return [...this.variable(node, isMember), ...this.fill(node, container, statements)];
  }

  private containerFor(id: ast.Identifier, isMember: boolean): Container {
    const { owner, scope } = this;
    return new Container(id, (isMember && owner ? owner.members : scope.locals).of(id.name), owner);
  }

  /** Declares the object, unless an earlier declaration has. */
  private variable(
    node: EnumDeclaration | NamespaceDeclaration,
    isMember: boolean,
    properties?: ast.Property[],
  ): PlainStatement[] {
    const { owner, variables } = this;
    const { name } = node.id;
    if (variables.has(name)) return [];
    variables.add(name);
    const make = at(node);
    const member = (of: Container): ast.MemberExpression => make.member(of.object(node.id), name);
    const object = make.object(properties);
    const value = isMember && owner ? make.or(member(owner), make.assign(member(owner), object)) : object;
    return [make.declare(this.scope.isTop ? 'var' : 'let', at(node.id).id(name), value)];
  }

  /** Runs the statements in a function of their own, where the members need no prefix. */
  private fill(
    node: EnumDeclaration | NamespaceDeclaration,
    container: Container,
    statements: readonly ast.Node[],
  ): PlainStatement[] {
    if (statements.length === 0) return [];
    const make = at(node);
    const body = make.function([container.object(node.id)], []);
    // The walk lowers them when it enters the function.
    Reflect.set(body.body, 'body', statements);
    this.lowering.containers.set(body, container);
    return [make.statement(make.call(body, at(node.id).id(node.id.name)))];
  }
}

export function isTypeSpecifier(specifier: ast.Node & Pick<Statement, 'importKind' | 'exportKind'>): boolean {
  return specifier.importKind === 'type' || specifier.exportKind === 'type';
}

function declarationIn(node: Statement): Statement {
  if (node.type === 'ExportNamedDeclaration') return node.declaration ?? node;
  if (node.type !== 'ExportDefaultDeclaration') return node;
  const { declaration } = node;
  const isDeclared = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  return isDeclared && declaration.id ? declaration : node;
}

function isModuleSyntax(node: Statement): boolean {
  return node.type === 'ExportNamedDeclaration'
    ? !node.declaration
    : /^(?:Import|Export|TSExport)/.test(node.type);
}

function isPlain(node: Statement): node is PlainStatement {
  return !node.type.startsWith('TS');
}
