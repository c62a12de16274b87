import type * as ast from 'acorn';
import type { Imported, ModuleInterface } from './bytecode';
import type { Scope } from './scopes';
import type { Span } from './spans';

/** The variable behind `export default`. No identifier can clash with it. */
const DEFAULT = 'default';

export function isModuleDeclaration(
  node: ast.Statement | ast.ModuleDeclaration,
): node is ast.ModuleDeclaration {
  return /^(?:Import|Export)/.test(node.type);
}

/** Takes `import` and `export` out of a program, leaving plain declarations, and keeps what they said. */
export class ModuleSyntax {
  readonly requests: (Span & { specifier: string })[] = [];
  readonly imports = new Map<ast.Identifier, Imported>();
  /** A string is the name of a variable. */
  private readonly exports = new Map<string, string | Imported>();
  private readonly stars: number[] = [];

  constructor(program: ast.Program) {
    program.body = program.body.flatMap((node) => (isModuleDeclaration(node) ? this.take(node) : [node]));
  }

  /** Once the variables of the top level have their places. */
  interfaceIn({ variables }: Scope): ModuleInterface {
    const indexOf = (name: string): number => variables.get(name)?.index ?? -1;
    const imports = new Map([...this.imports].map(([{ name }, imported]) => [indexOf(name), imported]));
    const exports = new Map<string, number | Imported>();
    for (const [name, origin] of this.exports) {
      exports.set(
        name,
        typeof origin === 'string' ? (imports.get(indexOf(origin)) ?? indexOf(origin)) : origin,
      );
    }
    return { requests: this.requests, imports, exports, stars: this.stars };
  }

  private take(node: ast.ModuleDeclaration): ast.Statement[] {
    if (node.type === 'ExportDefaultDeclaration') return [this.takeDefault(node)];
    if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      for (const name of declaredNames(node.declaration)) this.exports.set(name, name);
      return [node.declaration];
    }
    const request = node.source ? this.request(node, node.source) : undefined;
    const imported = (name: string | undefined, { start, end }: Span): Imported => ({
      request: request ?? 0,
      name,
      start,
      end,
    });
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        this.imports.set(specifier.local, imported(importedName(specifier), specifier));
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const specifier of node.specifiers) {
        const local = nameOf(specifier.local);
        this.exports.set(
          nameOf(specifier.exported),
          request === undefined ? local : imported(local, specifier),
        );
      }
    } else if (node.exported) {
      this.exports.set(nameOf(node.exported), imported(undefined, node));
    } else {
      this.stars.push(request ?? 0);
    }
    return [];
  }

  private request({ start, end }: Span, source: ast.Literal): number {
    return this.requests.push({ specifier: String(source.value), start, end }) - 1;
  }

  private takeDefault({ declaration, start, end }: ast.ExportDefaultDeclaration): ast.Statement {
    const id: ast.Identifier = { type: 'Identifier', name: DEFAULT, start, end: declaration.start };
    const isDeclared = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
    this.exports.set(DEFAULT, (isDeclared && declaration.id?.name) || DEFAULT);
    if (isDeclared) return { ...declaration, id: declaration.id ?? id };
    const declarations: ast.VariableDeclarator[] = [
      { type: 'VariableDeclarator', id, init: declaration, start, end },
    ];
    return { type: 'VariableDeclaration', kind: 'const', declarations, start, end };
  }
}

function nameOf(node: ast.Identifier | ast.Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

/** Undefined for the whole namespace. */
export function importedName(specifier: ast.ImportDeclaration['specifiers'][number]): string | undefined {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? DEFAULT : undefined;
}

function declaredNames(declaration: ast.Declaration): string[] {
  if (declaration.type !== 'VariableDeclaration') return [declaration.id.name];
  const names: string[] = [];
  const parts: (ast.Pattern | ast.AssignmentProperty | null)[] = declaration.declarations.map(({ id }) => id);
  for (const part of parts) {
    if (part?.type === 'Identifier') names.push(part.name);
    else if (part?.type === 'AssignmentPattern') parts.push(part.left);
    else if (part?.type === 'Property') parts.push(part.value);
    else if (part?.type === 'RestElement') parts.push(part.argument);
    else if (part?.type === 'ArrayPattern') part.elements.forEach((element) => parts.push(element));
    else if (part?.type === 'ObjectPattern') part.properties.forEach((property) => parts.push(property));
  }
  return names;
}
