// Which imports and exports are of values, which shows only once every use of a name is known.
import type * as ast from 'acorn';
import { importedName } from '../module-syntax';
import { isTypeSpecifier } from './declarations';
import type { Lowering } from './lowering';
import type { DeclaredName, NameScope } from './names';
import { at, become } from './nodes';
import { afterDirectives, type PlainStatement } from './syntax';

type Specifier = ast.ImportDeclaration['specifiers'][number];

interface Import {
  readonly specifier: Specifier;
  readonly binding: DeclaredName;
  /** Where it is exported again. */
  readonly exports: ast.ExportSpecifier[];
}

/** The `import` and `export` statements of one file. */
export class ImportsAndExports {
  private readonly imports = new Map<string, Import>();

  constructor(
    private readonly program: ast.Program,
    private readonly top: NameScope,
    private readonly lowering: Lowering,
  ) {}

  /** An import that has the name of one of the file's own variables must be of a type. */
  declareImports(): void {
    for (const node of this.program.body) {
      if (node.type !== 'ImportDeclaration') continue;
      for (const specifier of node.specifiers) {
        const { name } = specifier.local;
        if (isTypeSpecifier(specifier) || this.top.own(name)) continue;
        this.imports.set(name, { specifier, binding: this.top.declare(name), exports: [] });
      }
    }
  }

  /** Drops the exports of types. Gives the names of the variables that are exported. */
  settleExports(): Set<string> {
    const names = new Set<string>();
    const isOwn = (specifier: ast.ExportSpecifier): boolean => {
      const name = specifier.local.type === 'Identifier' ? specifier.local.name : '';
      if (!this.top.own(name)) return false;
      names.add(name);
      const imported = this.imports.get(name);
      if (!imported || imported.specifier.type === 'ImportNamespaceSpecifier') return true;
      imported.exports.push(specifier);
      return false;
    };
    this.program.body = this.program.body.flatMap((written): PlainStatement[] => {
      const node = written.type === 'ExportDefaultDeclaration' ? this.defaultExport(written) : written;
      if (node?.type !== 'ExportNamedDeclaration') return node ? [node] : [];
      const values = node.specifiers.filter((specifier) => !isTypeSpecifier(specifier));
      if (!node.source) return [{ ...node, specifiers: values.filter(isOwn) }];
      const isKept = values.length > 0 || this.lowering.options.verbatimModuleSyntax;
      return isKept ? [{ ...node, specifiers: values }] : [];
    });
    return names;
  }

  get hasValueExports(): boolean {
    return (
      [...this.imports.values()].some(({ exports }) => exports.length > 0) ||
      this.program.body.some((node) =>
        node.type === 'ExportNamedDeclaration' ? node.specifiers.length > 0 : node.type.startsWith('Export'),
      )
    );
  }

  /** Drops the imports that are never used as values. */
  keepAsModule(exported: ReadonlySet<string>): void {
    this.program.body = this.program.body.flatMap((node) =>
      node.type === 'ImportDeclaration' ? this.moduleImport(node, exported) : [node],
    );
  }

  /** For a file that sets `module.exports`: each import becomes a `require` at the top. */
  turnToCommonJs(): void {
    const { body } = this.program;
    const rest = body.filter(({ type }) => !/^(?:Import|Export)/.test(type));
    const requires = body.flatMap((node) => (node.type === 'ImportDeclaration' ? this.requireOf(node) : []));
    const start = afterDirectives(rest);
    this.program.body = [...rest.slice(0, start), ...requires, ...rest.slice(start)];
  }

  /** `export default Name` may name a type, or an import that is one. */
  private defaultExport(node: ast.ExportDefaultDeclaration): PlainStatement | undefined {
    const { declaration } = node;
    if (declaration.type !== 'Identifier') return node;
    const { name } = declaration;
    if (this.imports.has(name)) return at(node).export(name, 'default');
    return this.top.resolve(declaration) || !this.lowering.types.has(name) ? node : undefined;
  }

  private importsOf({ specifiers }: ast.ImportDeclaration): Import[] {
    return specifiers.flatMap((specifier) => {
      const imported = this.imports.get(specifier.local.name);
      return imported?.specifier === specifier ? [imported] : [];
    });
  }

  /** `import 'a'` is there for its effects, but `import {} from 'a'` is not. */
  private isAlwaysRun(node: ast.ImportDeclaration): boolean {
    const { options, text } = this.lowering;
    const isBare = node.specifiers.length === 0 && !text.slice(node.start, node.source.start).includes('{');
    return isBare || options.verbatimModuleSyntax === true;
  }

  private moduleImport(node: ast.ImportDeclaration, exported: ReadonlySet<string>): PlainStatement[] {
    const { options, doubtfulUses } = this.lowering;
    const { start, end, source } = node;
    const namespace = `%import@${start}`;
    const specifiers: Specifier[] = [];
    const exports: ast.ExportSpecifier[] = [];
    let needsNamespace = false;
    for (const { specifier, binding, exports: again } of this.importsOf(node)) {
      const name = importedName(specifier);
      const isUsed = binding.uses.some((use) => name === undefined || !doubtfulUses.has(use));
      if (
        isUsed ||
        options.verbatimModuleSyntax ||
        (name === undefined && exported.has(specifier.local.name))
      ) {
        specifiers.push(specifier);
      } else if (name !== undefined) {
        // The name may be only a type. Reading it from the module's namespace gives undefined, where importing it would
        // fail.
        for (const use of binding.uses)
          become(use, at(use).member(at(use).id(namespace), at(use).literal(name)));
        needsNamespace ||= binding.uses.length > 0;
      }
      for (const each of again) exports.push({ ...each, local: at(specifier).literal(name ?? '') });
    }
    if (needsNamespace)
      specifiers.push({ type: 'ImportNamespaceSpecifier', local: at(source).id(namespace), start, end });
    const statements: PlainStatement[] = [];
    if (specifiers.length > 0 || this.isAlwaysRun(node)) statements.push({ ...node, specifiers });
    if (exports.length > 0)
      statements.push({
        type: 'ExportNamedDeclaration',
        specifiers: exports,
        source,
        attributes: [],
        start,
        end,
      });
    return statements;
  }

  private requireOf(node: ast.ImportDeclaration): ast.Statement[] {
    const used = this.importsOf(node).filter(({ binding }) => binding.uses.length > 0);
    if (used.length === 0 && !this.isAlwaysRun(node)) return [];
    const variable = `%import@${node.start}`;
    for (const { specifier, binding } of used) {
      const name = importedName(specifier);
      for (const use of binding.uses) {
        const make = at(use);
        const module = make.id(variable);
        if (name === undefined) become(use, module);
        else if (name === 'default') become(use, make.support('defaultImport', module));
        // The comma keeps a call from passing the module as `this`.
        else become(use, make.sequence(make.literal(0), make.member(module, make.literal(name))));
      }
    }
    const make = at(node);
    return [make.declare('const', make.id(variable), make.support('require', node.source))];
  }
}
