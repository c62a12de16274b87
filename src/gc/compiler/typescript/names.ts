// Just enough of scopes to tell which imports are used, and which names mean a member of an enum or a namespace.
import type * as ast from 'acorn';
import type { Span } from '../spans';
import { at, become } from './nodes';

export interface DeclaredName {
  readonly uses: ast.Identifier[];
}

/** What all the declarations of one enum or namespace export. */
export class NamespaceExports {
  readonly names = new Set<string>();
  private readonly nested = new Map<string, NamespaceExports>();

  /** Those of the enum or namespace of that name in here. */
  of(name: string): NamespaceExports {
    let members = this.nested.get(name);
    if (!members) this.nested.set(name, (members = new NamespaceExports()));
    return members;
  }
}

/** One declaration of an enum or a namespace. It becomes a function whose parameter is the object. */
export class Container {
  isShadowed = false;
  private readonly references: ast.Identifier[] = [];

  constructor(
    readonly id: ast.Identifier,
    readonly members: NamespaceExports,
    readonly outer: Container | undefined,
  ) {}

  object(span: Span): ast.Identifier {
    const reference = at(span).id(`%${this.id.name}@${this.id.start}`);
    this.references.push(reference);
    return reference;
  }

  /**
   * Call once all variables are known. Names the parameter after the enum or namespace, unless a variable shadows that
   * name.
   */
  nameParameter(): void {
    if (!this.isShadowed) for (const reference of this.references) reference.name = this.id.name;
  }
}

export class NameScope {
  readonly isInFunction: boolean;
  /** The innermost one around this scope. */
  readonly container: Container | undefined;
  private bindings: Map<string, DeclaredName> | undefined;
  private merged: NamespaceExports | undefined;
  private readonly varScope: NameScope;

  constructor(
    private readonly parent: NameScope | undefined,
    /** Makes a variable for lowered code, which is new each time that the code here runs. */
    readonly temporary: () => string,
    isFunction = false,
    /** If this scope is the body of one. */
    readonly bodyOf?: Container,
  ) {
    this.varScope = isFunction || !parent ? this : parent.varScope;
    this.isInFunction = isFunction || (parent?.isInFunction ?? false);
    this.container = bodyOf ?? parent?.container;
  }

  /** The enums and namespaces that are declared here, and not exported from a namespace. */
  get locals(): NamespaceExports {
    return (this.merged ??= new NamespaceExports());
  }

  get isTop(): boolean {
    return this.parent === undefined;
  }

  inner(temporary = this.temporary): NameScope {
    return new NameScope(this, temporary);
  }

  declare(name: string, isVar = false): DeclaredName {
    for (let around = this.container; around; around = around.outer)
      around.isShadowed ||= around.id.name === name;
    const bindings = ((isVar ? this.varScope : this).bindings ??= new Map<string, DeclaredName>());
    const binding = bindings.get(name) ?? { uses: [] };
    bindings.set(name, binding);
    return binding;
  }

  own(name: string): DeclaredName | undefined {
    return this.bindings?.get(name);
  }

  /** The scope in which the name is a variable or a member. */
  find(name: string): NameScope | undefined {
    if (this.has(name)) return this;
    let scope = this.parent;
    while (scope && !scope.has(name)) scope = scope.parent;
    return scope;
  }

  /** Notes the use of a variable, or puts the object before a member. False for a global. */
  resolve(id: ast.Identifier): boolean {
    const scope = this.find(id.name);
    const binding = scope?.own(id.name);
    if (binding) binding.uses.push(id);
    else if (scope?.bodyOf) become(id, at(id).member(scope.bodyOf.object(id), id.name));
    return scope !== undefined;
  }

  private has(name: string): boolean {
    return this.own(name) !== undefined || (this.bodyOf?.members.names.has(name) ?? false);
  }
}
